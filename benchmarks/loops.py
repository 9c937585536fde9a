"""Programs of the user's own, each in the cell language and as one would write it in Python."""

from dataclasses import dataclass
from textwrap import dedent, indent


@dataclass(frozen=True)
class Program:
    """Statements whose last line is the answer."""

    name: str
    congrua: str
    python: str

    def in_a_cell(self) -> tuple[str, str]:
        *lines, answer = dedent(self.python).strip().splitlines()
        return self.congrua, "\n".join([*lines, f"print({answer})"])

    def in_a_function(self) -> tuple[str, str]:
        """Python is at its fastest here, since its names are local."""
        *lines, answer = dedent(self.python).strip().splitlines()
        body = indent("\n".join([*lines, f"return {answer}"]), "    ")
        return f"f := () -> {{ {self.congrua} }}\nf()", f"def f():\n{body}\nprint(f())"


PROGRAMS = [
    Program(
        "a million appends",
        """
        xs := []
        for i in [1..10^6] { xs := xs + [i] }
        count(xs)
        """,
        """
        xs = []
        for i in range(1, 10**6 + 1):
            xs.append(i)
        len(xs)
        """,
    ),
    Program(
        "closure of 100,000 triples under three maps",
        """
        seen := set([[0, 0, 0]]); queue := [[0, 0, 0]]; i := 1
        while i <= count(queue) {
          [a, b, c] := queue[i]
          i := i + 1
          for t in [[(a + 1) mod 40, b, c], [a, (b + 1) mod 50, c], [a, b, (c + 1) mod 50]] {
            if t not in seen { seen := union(seen, [t]); queue := queue + [t] }
          }
        }
        count(seen)
        """,
        """
        seen, queue, i = {(0, 0, 0)}, [(0, 0, 0)], 0
        while i < len(queue):
            a, b, c = queue[i]
            i += 1
            for t in [((a + 1) % 40, b, c), (a, (b + 1) % 50, c), (a, b, (c + 1) % 50)]:
                if t not in seen:
                    seen.add(t)
                    queue.append(t)
        len(seen)
        """,
    ),
    Program(
        "closure of 181,440 permutations under composition",
        """
        generators := [[2, 3, 1, 4, 5, 6, 7, 8, 9], [2, 3, 4, 5, 6, 7, 8, 9, 1]]
        seen := set(generators); new := generators
        while new != [] {
          old := new; new := []
          for p in old {
            for g in generators {
              q := [g[i] for i in p]
              if q not in seen { seen := union(seen, [q]); new := new + [q] }
            }
          }
        }
        count(seen)
        """,
        """
        generators = [(1, 2, 0, 3, 4, 5, 6, 7, 8), (1, 2, 3, 4, 5, 6, 7, 8, 0)]
        seen, new = set(generators), generators
        while new:
            old, new = new, []
            for p in old:
                for g in generators:
                    q = tuple([g[i] for i in p])
                    if q not in seen:
                        seen.add(q)
                        new.append(q)
        len(seen)
        """,
    ),
]
