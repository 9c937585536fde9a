# Sourced from the top of the checkout. Activates .venv, making it first if need be, and defines
# `need`, which installs a file of requirements there, once.

for tool in cargo python3; do
  command -v "$tool" >/dev/null || { echo "$tool is not on the PATH: install Rust and Python" >&2; exit 1; }
done
[ -x .venv/bin/pip ] || python3 -m venv .venv
export VIRTUAL_ENV="$PWD/.venv" PATH="$PWD/.venv/bin:$PATH"
# Otherwise a kernel installed for the user could hide the one in .venv.
export JUPYTER_PREFER_ENV_PATH=1
binary="${CARGO_TARGET_DIR:-$PWD/target}/release/congrua"

need() {
  local met
  met=".venv/met-$(cksum <"$1" | cut -d' ' -f1)"
  if [ ! -e "$met" ]; then
    echo "Installing $1 into .venv"
    python -m pip install --disable-pip-version-check --quiet --requirement "$1"
    touch "$met"
  fi
}
