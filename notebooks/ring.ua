<?xml version="1.0" encoding="UTF-8"?>
<algebra>
  <basicAlgebra>
    <algName>A1</algName>
    <cardinality>12</cardinality>
    <operations>
      <op>
        <opSymbol>
          <opName>+</opName>
          <arity>2</arity>
        </opSymbol>
        <opTable>
          <intArray>
            <row r="[0]">0,1,2,3,4,5,6,7,8,9,10,11</row>
            <row r="[1]">1,2,3,4,5,6,7,8,9,10,11,0</row>
            <row r="[2]">2,3,4,5,6,7,8,9,10,11,0,1</row>
            <row r="[3]">3,4,5,6,7,8,9,10,11,0,1,2</row>
            <row r="[4]">4,5,6,7,8,9,10,11,0,1,2,3</row>
            <row r="[5]">5,6,7,8,9,10,11,0,1,2,3,4</row>
            <row r="[6]">6,7,8,9,10,11,0,1,2,3,4,5</row>
            <row r="[7]">7,8,9,10,11,0,1,2,3,4,5,6</row>
            <row r="[8]">8,9,10,11,0,1,2,3,4,5,6,7</row>
            <row r="[9]">9,10,11,0,1,2,3,4,5,6,7,8</row>
            <row r="[10]">10,11,0,1,2,3,4,5,6,7,8,9</row>
            <row r="[11]">11,0,1,2,3,4,5,6,7,8,9,10</row>
          </intArray>
        </opTable>
      </op>
      <op>
        <opSymbol>
          <opName>*</opName>
          <arity>2</arity>
        </opSymbol>
        <opTable>
          <intArray>
            <row r="[0]">0,0,0,0,0,0,0,0,0,0,0,0</row>
            <row r="[1]">0,1,2,3,4,5,6,7,8,9,10,11</row>
            <row r="[2]">0,2,4,6,8,10,0,2,4,6,8,10</row>
            <row r="[3]">0,3,6,9,0,3,6,9,0,3,6,9</row>
            <row r="[4]">0,4,8,0,4,8,0,4,8,0,4,8</row>
            <row r="[5]">0,5,10,3,8,1,6,11,4,9,2,7</row>
            <row r="[6]">0,6,0,6,0,6,0,6,0,6,0,6</row>
            <row r="[7]">0,7,2,9,4,11,6,1,8,3,10,5</row>
            <row r="[8]">0,8,4,0,8,4,0,8,4,0,8,4</row>
            <row r="[9]">0,9,6,3,0,9,6,3,0,9,6,3</row>
            <row r="[10]">0,10,8,6,4,2,0,10,8,6,4,2</row>
            <row r="[11]">0,11,10,9,8,7,6,5,4,3,2,1</row>
          </intArray>
        </opTable>
      </op>
    </operations>
  </basicAlgebra>
</algebra>
