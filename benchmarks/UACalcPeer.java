// Asks UACalc one question about the algebra in a file, and prints the answer with the time of the
// question alone. Usage: java -cp UACALC UACalcPeer.java FILE QUESTION [NUMBER]

import java.io.OutputStream;
import java.io.PrintStream;
import org.uacalc.alg.FreeAlgebra;
import org.uacalc.alg.Malcev;
import org.uacalc.alg.SmallAlgebra;
import org.uacalc.alg.conlat.CongruenceLattice;
import org.uacalc.io.AlgebraIO;

public class UACalcPeer {
    static int answer(SmallAlgebra algebra, String question, int number) {
        CongruenceLattice con = algebra.con();
        switch (question) {
            case "free":
                return new FreeAlgebra(algebra, number).cardinality();
            case "thinned":
                return new FreeAlgebra("F", algebra, number, true, true, true, null, null).cardinality();
            case "commutator":
                return con.commutator(con.one(), con.one()).numberOfBlocks();
            case "modular_commutator":
                return con.commutator2(con.one(), con.one()).numberOfBlocks();
            case "types":
                return con.typeSet().stream().mapToInt(type -> type).sum();
            case "jonsson":
                return Malcev.jonssonTerms(algebra).size();
            case "modular":
                return Malcev.congruenceModularVariety(algebra) ? 1 : 0;
            case "permutable":
                return Malcev.cpIdempotent(algebra, null) == null ? 1 : 0;
            default:
                throw new IllegalArgumentException(question);
        }
    }

    public static void main(String[] arguments) throws Exception {
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        SmallAlgebra algebra = AlgebraIO.readAlgebraFile(arguments[0]);
        int number = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 0;
        long limit = Long.getLong("limit", 3600) * 1000;
        Thread clock = new Thread(() -> {
            try {
                Thread.sleep(limit);
                out.println("stopped");
                Runtime.getRuntime().halt(0);
            } catch (InterruptedException ignored) {
                // The answer has come.
            }
        });
        clock.start();
        long start = System.nanoTime();
        try {
            int answer = answer(algebra, arguments[1], number);
            out.println("answer " + answer + " after " + (System.nanoTime() - start));
        } finally {
            clock.interrupt();
        }
    }
}
