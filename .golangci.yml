version: "2"
linters:
  enable: [bodyclose, copyloopvar, depguard, errorlint, gocritic, intrange, misspell, nolintlint, revive, unconvert, usestdlibvars]
  settings:
    # Imports point down the table in docs/architecture.md: each rule lists what its package may use of this module.
    depguard:
      rules:
        cli:
          <<: &layer
            list-mode: lax
            deny: [{pkg: dvig/, desc: imports point down the table in docs/architecture.md}]
          files: ["**/internal/cli/*.go", "!$test"]
          allow: [dvig/internal/formats, dvig/internal/reduce]
        terminal:
          <<: *layer
          files: ["**/internal/terminal/*.go", "!$test"]
          allow: [dvig/internal/cli, dvig/internal/export, dvig/internal/formats, dvig/internal/mining, dvig/internal/progress, dvig/internal/recipe]
        server:
          <<: *layer
          files: ["**/internal/server/*.go", "!$test"]
          allow: [dvig/internal/console, dvig/internal/export, dvig/internal/formats, dvig/internal/graph, dvig/internal/memory, dvig/internal/mining, dvig/internal/parallel, dvig/internal/preprocess, dvig/internal/progress, dvig/internal/samples, dvig/internal/share, dvig/internal/storage, dvig/internal/workspace, dvig/web]
        share:
          <<: *layer
          files: ["**/internal/share/*.go", "!$test"]
          allow: [dvig/internal/budget, dvig/internal/console, dvig/internal/graph, dvig/internal/mining, dvig/internal/preprocess, dvig/internal/progress, dvig/internal/recipe, dvig/internal/scene, dvig/internal/view, dvig/internal/workspace, dvig/web]
        web:
          <<: *layer
          files: ["**/web/**", "!$test"]
          allow: [dvig/internal/formats, dvig/internal/mining/methods, dvig/internal/workspace]
        console:
          <<: *layer
          files: ["**/internal/console/*.go", "!$test"]
          allow: [dvig/internal/budget, dvig/internal/export, dvig/internal/figure, dvig/internal/formats, dvig/internal/graph, dvig/internal/history, dvig/internal/layout, dvig/internal/mining, dvig/internal/parallel, dvig/internal/preprocess, dvig/internal/recipe, dvig/internal/scene, dvig/internal/view, dvig/internal/workspace]
        workspace:
          <<: *layer
          files: ["**/internal/workspace/*.go", "!$test"]
          allow: [dvig/internal/budget, dvig/internal/formats, dvig/internal/graph, dvig/internal/memory, dvig/internal/mining, dvig/internal/preprocess, dvig/internal/progress, dvig/internal/recipe, dvig/internal/samples, dvig/internal/storage]
        recipe:
          <<: *layer
          files: ["**/internal/recipe/*.go", "!$test"]
          allow: [dvig/internal/export, dvig/internal/formats, dvig/internal/graph, dvig/internal/memory, dvig/internal/mining, dvig/internal/preprocess, dvig/internal/progress, dvig/internal/reduce]
        budget:
          <<: *layer
          files: ["**/internal/budget/*.go", "!$test"]
          allow: [dvig/internal/memory, dvig/internal/progress]
        storage:
          <<: *layer
          files: ["**/internal/storage/*.go", "!$test"]
          allow: [dvig/internal/formats, dvig/internal/graph, dvig/internal/mining, dvig/internal/preprocess, dvig/internal/progress]
        samples:
          <<: *layer
          files: ["**/internal/samples/*.go", "!$test"]
          allow: [dvig/internal/formats, dvig/internal/graph]
        figure:
          <<: *layer
          files: ["**/internal/figure/*.go", "!$test"]
          allow: [dvig/internal/layout, dvig/internal/mining, dvig/internal/scene, dvig/internal/view]
        export:
          <<: *layer
          files: ["**/internal/export/*.go", "!$test"]
          allow: [dvig/internal/formats, dvig/internal/graph, dvig/internal/layout, dvig/internal/mining, dvig/internal/preprocess, dvig/internal/progress, dvig/internal/scene, dvig/internal/view]
        scene:
          <<: *layer
          files: ["**/internal/scene/*.go", "!$test"]
          allow: [dvig/internal/dedensify, dvig/internal/graph, dvig/internal/layout, dvig/internal/mining, dvig/internal/view]
        view:
          <<: *layer
          files: ["**/internal/view/*.go", "!$test"]
          allow: [dvig/internal/graph, dvig/internal/mining, dvig/internal/preprocess]
        history:
          <<: *layer
          files: ["**/internal/history/*.go", "!$test"]
          allow: [dvig/internal/graph, dvig/internal/mining, dvig/internal/preprocess, dvig/internal/progress]
        reduce:
          <<: *layer
          files: ["**/internal/reduce/*.go", "!$test"]
          allow: [dvig/internal/formats, dvig/internal/graph, dvig/internal/memory, dvig/internal/mining, dvig/internal/parallel, dvig/internal/preprocess, dvig/internal/progress]
        layout:
          <<: *layer
          files: ["**/internal/layout/*.go", "!$test"]
          allow: [dvig/internal/graph, dvig/internal/parallel, dvig/internal/progress]
        preprocess:
          <<: *layer
          files: ["**/internal/preprocess/*.go", "!$test"]
          allow: [dvig/internal/graph, dvig/internal/mining, dvig/internal/parallel, dvig/internal/progress]
        mining:
          <<: *layer
          files: ["**/internal/mining/**", "!$test"]
          allow: [dvig/internal/dedensify, dvig/internal/formats, dvig/internal/graph, dvig/internal/mining, dvig/internal/parallel, dvig/internal/progress]
        dedensify:
          <<: *layer
          files: ["**/internal/dedensify/*.go", "!$test"]
          allow: [dvig/internal/graph, dvig/internal/parallel, dvig/internal/progress]
        formats:
          <<: *layer
          files: ["**/internal/formats/**", "!$test"]
          allow: [dvig/internal/formats/, dvig/internal/graph, dvig/internal/memory, dvig/internal/parallel, dvig/internal/progress]
        graph:
          <<: *layer
          files: ["**/internal/graph/**", "!$test"]
          allow: [dvig/internal/graph, dvig/internal/parallel]
        base:
          <<: *layer
          files: ["**/internal/{memory,parallel,progress}/*.go", "!$test"]
        no-io:
          list-mode: lax
          files: ["**/internal/{mining,preprocess,layout,view,history}/*.go", "**/internal/mining/*/*.go", "!$test"]
          deny: [{pkg: os, desc: this package does no I/O}, {pkg: net, desc: this package does no I/O}]
    misspell:
      mode: restricted
  exclusions:
    presets: [std-error-handling]
    paths: [node_modules]
formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [dvig]
