# Builds the wheels and the source distribution, which a run keeps as artifacts, and publishes the site.
# The repository's Pages must have "GitHub Actions" as its source.
name: publish

on:
  push:
    branches: [main]
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  wheels:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup update stable
      - run: pip install --requirement tests/requirements.txt
      - run: python/build-wheel --out dist
      - name: Test the installed wheel
        run: |
          pip install dist/*.whl
          cp -R tests/installed "$RUNNER_TEMP/tests"
          cp docs/python.md "$RUNNER_TEMP/tests"
          cd "$RUNNER_TEMP" && python -m pytest tests
      - run: maturin sdist --out dist
        if: matrix.system == 'ubuntu-24.04'
      - uses: actions/upload-artifact@v4
        with:
          name: dist-${{ matrix.system }}
          path: dist

  site:
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-24.04
    concurrency: pages
    permissions:
      contents: read
      id-token: write
      pages: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup update stable
      - run: notebooks/site
      - uses: actions/upload-pages-artifact@v3
        with:
          path: target/site
      - id: deployment
        uses: actions/deploy-pages@v4
