"""Asks libsemigroups one question, which comes as JSON, and prints its answer and its time."""

import importlib
import json
import sys
import time
from typing import Any

library = importlib.import_module("libsemigroups_pybind11")


def froidure_pin(question: dict[str, Any]) -> Any:
    if question["kind"] == "Bipartition":
        return library.FroidurePin([library.Bipartition(x) for x in question["generators"]])
    return library.FroidurePin([library.Transf([y - 1 for y in f]) for f in question["generators"]])


def todd_coxeter(question: dict[str, Any]) -> int:
    presentation = library.Presentation(question["letters"])
    presentation.contains_empty_word(True)
    for left, right in question["relations"]:
        library.presentation.add_rule(presentation, left, right)
    enumeration = library.ToddCoxeter(library.congruence_kind.twosided, presentation)
    return int(enumeration.number_of_classes())


def left_congruences(question: dict[str, Any]) -> int:
    """Those of a monoid are the right congruences of its opposite."""
    monoid = froidure_pin(question)
    presentation = library.to(monoid, rtype=(library.Presentation, list[int]))
    library.presentation.reverse(presentation)
    # In a presentation of a semigroup, Sims1 counts one more class for an adjoined identity.
    return int(library.Sims1(presentation).number_of_congruences(monoid.size() + 1))


def main() -> None:
    library.ReportGuard(False)
    question = json.load(sys.stdin)
    answers = {
        "size": lambda question: froidure_pin(question).size(),
        "presented": todd_coxeter,
        "left congruences": left_congruences,
    }
    start = time.perf_counter_ns()
    answer = answers[question["ask"]](question)
    print("answer", answer, "after", time.perf_counter_ns() - start)


if __name__ == "__main__":
    main()
