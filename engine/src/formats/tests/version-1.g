# congrua names 1 {"elements":["e",1,"1"],"operations":[["*",2],["'",1],["unit",0]]}
algebra := [
  [
    [1,2,3],
    [2,3,1],
    [3,1,2]],
  [1,3,2],
  1
];;
