# Publishes to JSR when a tag vX.Y.Z is pushed. The package has to be linked to this repository in its settings on JSR.
name: publish

on:
  push:
    tags: ["v*"]

jobs:
  publish:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.9.6
      - name: The tag is the version
        run: test "v$(jq -r .version deno.json)" = "$GITHUB_REF_NAME"
      - run: deno task generate --check
      # The tests that need an adapter or the shared data skip here; .ci/run is where they must pass.
      - run: env -u CI deno task test
      - run: deno publish
