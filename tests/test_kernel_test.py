"""Jupyter's own test suite, which checks every message against the protocol's schema."""

import jupyter_kernel_test
import pytest

from frontend import DIAMOND

pytestmark = pytest.mark.usefixtures("kernelspec")


class TestKernel(jupyter_kernel_test.KernelTests):
    kernel_name = language_name = "congrua"
    file_extension = ".cg"

    code_hello_world = 'print("hello, world")'
    code_generate_error = "no_such_name"
    code_inspect_sample = "is_monolithic"
    completion_samples = (
        {"text": "is_monoli", "matches": {"is_monolithic"}},
        {"text": "\\theta", "matches": {"θ"}},
    )
    complete_code_samples = ("1", "x := 2", "N5 := lattice { 0 < a < b < 1, 0 < c < 1 }")
    incomplete_code_samples = ("[1, 2", "x :=", "algebra {\n  * | a b")
    invalid_code_samples = ("1 )", "[1, 2}")
    code_execute_result = (
        {"code": "1 + 2", "result": "3"},
        {"code": "2 ^ 70", "result": str(2**70)},
        {"code": DIAMOND, "mime": "image/svg+xml"},
    )
    code_display_data = ({"code": f"{DIAMOND}\n1", "mime": "image/png"},)
    code_history_pattern = "1 ? 2*"
    supported_history_operations = ("tail", "range", "search")

    # No cell writes to standard error, opens a pager or clears its own output.
    test_execute_stderr = test_pager = test_clear_output = None


class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "congrua"
    support_iopub_welcome = True
