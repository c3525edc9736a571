name: shapes
version: "0.2.1"
data-dir: data
description: |
  Shapes of any size.
  library: this is prose.

flags:
  squares: {default: false, manual: false}

_app: &app
  source-dirs: app

language: GHC2021
default-extensions:
- LambdaCase
# - Strict
- OverloadedStrings
dependencies: base >=4.9 && <5

executables:
  draw:
    <<: *app
    main: draw.hs

library:
  source-dirs: [src, more sources]
  exposed-modules:
  - Shapes
  - Shapes.Circle
  other-modules: Paths_shapes
  dependencies:
    safe: 0.3.*
  when:
  - condition: impl(ghc < 8.0) || os(windows)
    cpp-options: -DOLD
  - condition: flag(squares)
    then:
      cpp-options: -DOTHER
    else:
      cpp-options: -DNEW -DSIDES=4
