# Sourced from the top of the checkout. Defines `wasm_cargo`, which is cargo for WebAssembly.

wasm_target=wasm32-unknown-unknown
wasm_folder="${CARGO_TARGET_DIR:-$PWD/target}/wasm"
wasm_toolchain="$wasm_folder/toolchain"

has_wasm_library() {
  [ -d "$(rustc --print target-libdir --target $wasm_target)" ]
}

toolchain_from_conda_forge() {
  micromamba create --yes --quiet --prefix "$wasm_toolchain" --override-channels \
    --channel conda-forge rust=1.96 rust-std-$wasm_target=1.96
}

wasm_cargo() (
  if [ ! -x "$wasm_toolchain/bin/cargo" ] && ! has_wasm_library; then
    rustup target add $wasm_target || toolchain_from_conda_forge || {
      echo "Rust's library for $wasm_target is missing: install rustup or micromamba" >&2
      exit 1
    }
  fi
  # Every browser that can unpack the kernel has vector instructions too.
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="-C target-feature=+simd128"
  PATH="$wasm_toolchain/bin:$PATH" cargo "$1" --target $wasm_target --target-dir "$wasm_folder" "${@:2}"
)
