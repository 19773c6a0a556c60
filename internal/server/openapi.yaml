openapi: 3.0.3
info:
  title: DVIG
  version: "1"
  description: >-
    Find the groups in a network. Later versions may add routes and fields, and will change none.
    Every error is `{"error": "cause, and what to do"}`.
servers:
  - url: ..
security:
  - {}
  - token: []

paths:
  /healthz:
    get:
      operationId: checkHealth
      summary: Say that the server is up. It needs no token.
      responses:
        "200":
          description: It is up.
          content: { application/json: { schema: { type: object, properties: { status: { type: string } } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/openapi.yaml:
    get:
      operationId: getOpenAPI
      summary: Get this file.
      responses:
        "200": { $ref: "#/components/responses/File" }
        default: { $ref: "#/components/responses/Error" }
  /api/methods:
    get:
      operationId: listMethods
      summary: List the mining methods and their parameters.
      responses:
        "200":
          description: The methods.
          content: { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Method" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/import-options:
    get:
      operationId: listImportOptions
      summary: List the overrides for reading a file.
      responses:
        "200":
          description: The overrides.
          content: { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Override" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/samples:
    get:
      operationId: listSamples
      summary: List the built-in networks.
      responses:
        "200":
          description: The samples.
          content: { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Sample" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/samples/{name}:
    post:
      operationId: openSample
      summary: Get a sample's dataset, making it if there is none.
      parameters: [{ name: name, in: path, required: true, schema: { type: string } }]
      responses:
        "200": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }
  /api/progress/{key}:
    get:
      operationId: getProgress
      summary: Follow a request that was sent with `?progress=key`.
      parameters: [{ name: key, in: path, required: true, schema: { type: string } }]
      responses:
        "200":
          description: How far it has come.
          content: { application/json: { schema: { $ref: "#/components/schemas/Progress" } } }
        "204": { description: No such request is under way. }
        default: { $ref: "#/components/responses/Error" }

  /api/datasets:
    get:
      operationId: listDatasets
      summary: List the datasets that are not drill-downs, newest first.
      responses:
        "200": { $ref: "#/components/responses/Datasets" }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: addDataset
      summary: Upload a network, and start `dn` on it.
      description: The answer comes when the dataset is safely stored. Closing the connection cancels; a failure leaves nothing behind.
      parameters:
        - { $ref: "#/components/parameters/progress" }
        - { name: opening, in: query, description: "Start `groups` too, as the home page does.", schema: { type: boolean } }
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              allOf:
                - type: object
                  properties:
                    file: { type: string, format: binary, description: "The network. Of two files, one is taken as the node table, by name or else as the smaller." }
                    text: { type: string, description: "The network as text, in place of a file." }
                    nodes: { type: string, format: binary, description: A node table. }
                    name: { type: string, description: The dataset's name; the file's by default. }
                - $ref: "#/components/schemas/Options"
      responses:
        "201": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }
  /api/datasets/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getDataset
      summary: Describe a dataset.
      responses:
        "200": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }
    patch:
      operationId: renameDataset
      summary: Rename a dataset.
      requestBody:
        required: true
        content: { application/json: { schema: { type: object, required: [name], properties: { name: { type: string, maxLength: 200 } } } } }
      responses:
        "200": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: deleteDataset
      summary: Delete a dataset with its runs, views and drill-downs.
      responses:
        "204": { description: Deleted. }
        default: { $ref: "#/components/responses/Error" }
  /api/datasets/{id}/read:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: rereadDataset
      summary: Read the stored original again, with other overrides or a node table.
      description: >-
        An override that is not sent keeps its value, and an empty one is guessed again. If the vertices and edges come out
        the same, the dataset is updated and keeps its runs and views (200). Otherwise the answer is a new dataset (201).
      parameters: [{ $ref: "#/components/parameters/progress" }]
      requestBody:
        content:
          multipart/form-data:
            schema:
              allOf:
                - type: object
                  properties:
                    nodes: { type: string, format: binary, description: "A node table, in place of the present one." }
                    drop-nodes: { type: boolean, description: Leave out the present node table. }
                    replace: { type: boolean, description: Delete the old dataset if the answer is a new one. }
                    name: { type: string }
                - $ref: "#/components/schemas/Options"
      responses:
        "200": { $ref: "#/components/responses/Dataset" }
        "201": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }
  /api/datasets/{id}/file:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: downloadFile
      summary: Download the original, byte for byte.
      responses:
        "206": { $ref: "#/components/responses/File" }
        "200": { $ref: "#/components/responses/File" }
        default: { $ref: "#/components/responses/Error" }
  /api/datasets/{id}/nodes:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: downloadNodes
      summary: Download the node table, byte for byte.
      responses:
        "206": { $ref: "#/components/responses/File" }
        "200": { $ref: "#/components/responses/File" }
        default: { $ref: "#/components/responses/Error" }
  /api/datasets/{id}/graph:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: downloadGraph
      summary: Download the network as it was read, in a format of your choice.
      parameters:
        - { name: format, in: query, schema: { type: string, default: csv, enum: [edgelist, csv, tsv, graphml, gexf, gml, mtx, json, parquet] } }
        - { name: directed, in: query, schema: { type: boolean, default: false }, description: Write each direction with its own weight. }
      responses:
        "200": { $ref: "#/components/responses/File" }
        default: { $ref: "#/components/responses/Error" }
  /api/datasets/{id}/children:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: listChildren
      summary: List a dataset's drill-downs, newest first.
      responses:
        "200": { $ref: "#/components/responses/Datasets" }
        default: { $ref: "#/components/responses/Error" }

  /api/set-aside:
    get:
      operationId: listSetAside
      summary: List the datasets and uploads that start-up found although the catalogue does not know them, newest first.
      responses:
        "200":
          description: What is set aside.
          content: { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/SetAside" } } } }
        default: { $ref: "#/components/responses/Error" }
  /api/set-aside/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    delete:
      operationId: deleteSetAside
      summary: Delete an item that is set aside.
      responses:
        "204": { description: Deleted. }
        default: { $ref: "#/components/responses/Error" }
  /api/set-aside/{id}/file:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: downloadSetAside
      summary: Download the item's original, byte for byte.
      responses:
        "206": { $ref: "#/components/responses/File" }
        "200": { $ref: "#/components/responses/File" }
        default: { $ref: "#/components/responses/Error" }
  /api/set-aside/{id}/restore:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: restoreSetAside
      summary: Make a dataset of the item again. An upload that cannot be read stays set aside.
      responses:
        "200":
          description: The dataset.
          content: { application/json: { schema: { $ref: "#/components/schemas/Dataset" } } }
        default: { $ref: "#/components/responses/Error" }

  /api/datasets/{id}/runs:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: listRuns
      summary: List a dataset's runs, oldest first.
      responses:
        "200":
          description: The runs.
          content: { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Run" } } } }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: startRun
      summary: Start a run, or get the same one if it is queued, running or done.
      description: The same run, if it failed, was cancelled or was interrupted, starts again under its old id. One that was stopped early is left as it is.
      parameters: [{ $ref: "#/components/parameters/wait" }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [method]
              properties:
                method: { type: string, example: dn }
                args: { type: object, additionalProperties: {}, description: "By parameter: a string, a number, a boolean or a list of those." }
                top: { type: integer, minimum: 0, description: "How many sets to look for; 0 means all. By default 100 for cliques and quasi-clique, and otherwise 0." }
      responses:
        "200": { $ref: "#/components/responses/Run" }
        default: { $ref: "#/components/responses/Error" }
  /api/datasets/{id}/results:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: importRun
      summary: Upload another tool's vertex sets or scores as a run.
      parameters: [{ $ref: "#/components/parameters/wait" }, { $ref: "#/components/parameters/progress" }]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file: { type: string, format: binary }
                title: { type: string, description: The file's name by default. }
                kind: { type: string, enum: [sets, clusters, vertex-scores, edge-scores], description: Guessed by default. }
                column: { type: string, description: "The column of the scores or clusters, by name or number." }
                encoding: { type: string }
      responses:
        "201":
          description: The run, and how its file was understood.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Run"
                  - type: object
                    required: [report]
                    properties:
                      report:
                        type: object
                        properties:
                          kind: { type: string }
                          notes: { $ref: "#/components/schemas/Texts" }
                          unknown: { type: integer, description: Ids that the network lacks. }
                          unknown_ids: { $ref: "#/components/schemas/Texts" }
        default: { $ref: "#/components/responses/Error" }
  /api/runs/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getRun
      summary: Describe a run.
      parameters: [{ $ref: "#/components/parameters/wait" }]
      responses:
        "200": { $ref: "#/components/responses/Run" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: deleteRun
      summary: Delete a run, cancelling it if need be.
      responses:
        "204": { description: Deleted. }
        default: { $ref: "#/components/responses/Error" }
  /api/runs/{id}/stop:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: stopRun
      summary: Stop a run. An anytime method keeps its result so far; another is cancelled.
      parameters: [{ $ref: "#/components/parameters/wait" }]
      responses:
        "200": { $ref: "#/components/responses/Run" }
        default: { $ref: "#/components/responses/Error" }
  /api/runs/{id}/result:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getResult
      summary: Get a run's patterns, as `dvig mine --json` prints them.
      description: While an anytime method runs, this is a recent round's result. A run without a result answers 409.
      parameters:
        - { $ref: "#/components/parameters/wait" }
        - { name: top, in: query, description: How many patterns; 0 means all., schema: { type: integer, minimum: 0, default: 10 } }
        - { name: level, in: query, description: List the groups at this height instead of the peaks., schema: { type: number } }
        - { name: order, in: query, description: Add the order and its links., schema: { type: boolean } }
      responses:
        "200":
          description: The result.
          content: { application/json: { schema: { $ref: "#/components/schemas/Result" } } }
        default: { $ref: "#/components/responses/Error" }

  /api/datasets/{id}/views:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: listViews
      summary: List a dataset's saved views, oldest first.
      responses:
        "200":
          description: The views.
          content: { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/View" } } } }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: saveView
      summary: Save a view, in place of any of the same name.
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [name], properties: { name: { type: string, maxLength: 200 }, query: { type: string } } }
      responses:
        "201":
          description: The view.
          content: { application/json: { schema: { $ref: "#/components/schemas/View" } } }
        default: { $ref: "#/components/responses/Error" }
  /api/views/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    delete:
      operationId: deleteView
      summary: Delete a saved view.
      responses:
        "204": { description: Deleted. }
        default: { $ref: "#/components/responses/Error" }

  /api/datasets/{id}/socket:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: openSocket
      summary: Open the console's websocket, whose messages docs/websocket.md describes.
      responses:
        "101": { description: The websocket is open. }
        default: { $ref: "#/components/responses/Error" }
  /api/datasets/{id}/export/{file}:
    description: The query string is the console's, and says which run and selection to export.
    parameters:
      - $ref: "#/components/parameters/id"
      - { name: directed, in: query, schema: { type: boolean, default: false }, description: "For a subgraph, write each direction with its own weight." }
      - name: file
        in: path
        required: true
        schema:
          type: string
          enum: [page.html, figure.svg, members.csv, members.xlsx, members.json, patterns.csv, patterns.xlsx, patterns.json,
            edges.csv, edges.xlsx, matches.csv, matches.xlsx, subgraph.graphml, subgraph.gexf, names.txt, command.txt]
    get:
      operationId: exportView
      summary: Export what the console shows, with a layout of the server's.
      responses:
        "200": { $ref: "#/components/responses/File" }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: exportViewAsShown
      summary: Export what the console shows, with the given positions.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                view: { type: string, description: "The console's query string, in place of the URL's, whose length a proxy may limit." }
                positions: { type: array, items: { type: number }, description: x and y of each node of the drawing. }
      responses:
        "200": { $ref: "#/components/responses/File" }
        default: { $ref: "#/components/responses/Error" }
  /api/datasets/{id}/drill-down:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: drillDown
      summary: Mine again inside a selection. The run belongs to a new dataset under this one.
      parameters: [{ $ref: "#/components/parameters/wait" }]
      requestBody:
        required: true
        content: { application/json: { schema: { type: object, properties: { view: { type: string, description: The console's query string. } } } } }
      responses:
        "200": { $ref: "#/components/responses/Run" }
        default: { $ref: "#/components/responses/Error" }
  /api/datasets/{id}/edited:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: saveEdited
      summary: Save the graph, with a view's edits, as a dataset of its own.
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, properties: { view: { type: string, description: The console's query string. }, name: { type: string } } }
      responses:
        "201": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }

components:
  securitySchemes:
    token: { type: http, scheme: bearer }

  parameters:
    id: { name: id, in: path, required: true, schema: { type: string } }
    wait: { name: wait, in: query, description: The most seconds to wait for the run to end., schema: { type: number, minimum: 0, default: 0 } }
    progress: { name: progress, in: query, description: "A key of your choice, for /api/progress/{key}.", schema: { type: string } }

  responses:
    Error:
      description: The cause, and what to do.
      content: { application/json: { schema: { type: object, required: [error], properties: { error: { type: string } } } } }
    File:
      description: The file.
      content: { "*/*": {} }
    Dataset:
      description: The dataset.
      content: { application/json: { schema: { $ref: "#/components/schemas/Dataset" } } }
    Datasets:
      description: The datasets.
      content: { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Dataset" } } } }
    Run:
      description: The run.
      content: { application/json: { schema: { $ref: "#/components/schemas/Run" } } }

  schemas:
    Texts: { type: array, nullable: true, items: { type: string } }
    Dataset:
      type: object
      required: [id, name, vertices, edges, timed, created, updated, options, seconds]
      properties:
        id: { type: string }
        name: { type: string }
        vertices: { type: integer }
        edges: { type: integer }
        timed: { type: boolean, description: Its edges have times. }
        created: { type: string, format: date-time }
        updated: { type: string, format: date-time, description: When it was last read. }
        file: { $ref: "#/components/schemas/Upload" }
        nodes: { $ref: "#/components/schemas/Upload" }
        options: { $ref: "#/components/schemas/Options" }
        report: { $ref: "#/components/schemas/Report" }
        seconds: { type: number, description: The time to read it. }
        sample: { type: string, description: The sample that it is. }
        parent: { type: string, description: The dataset that it is a drill-down of. }
        parent_view: { type: string, description: The console's query string there. }
    Upload:
      type: object
      required: [name, bytes]
      properties: { name: { type: string }, bytes: { type: integer, format: int64 } }
    Options:
      type: object
      description: Overrides for reading a file, named as the command line's flags. /api/import-options explains each.
      properties:
        format: { type: string }
        member: { type: string }
        sheet: { type: string }
        encoding: { type: string }
        separator: { type: string }
        skip: { type: string }
        header: { type: string }
        source: { type: string }
        target: { type: string }
        list: { type: string }
        missing: { type: string }
        zeros: { type: string }
        weight: { type: string }
        decimal: { type: string }
        repeats: { type: string }
        min-weight: { type: number }
        time: { type: string }
        end-time: { type: string }
        date-order: { type: string }
        from: { type: string }
        to: { type: string }
        project: { type: boolean }
        two-mode: { type: boolean }
        directed: { type: boolean }
        absolute: { type: boolean }
        node-id: { type: string }
        node-label: { type: string }
    Override:
      type: object
      required: [name, title, help, kind]
      properties:
        name: { type: string }
        title: { type: string }
        help: { type: string }
        kind: { type: string, enum: [choice, column, text, number, switch] }
        choices: { $ref: "#/components/schemas/Texts" }
    Report:
      type: object
      description: How the file was understood. A dataset that was made from another has none.
      required: [format, notes, counts]
      properties:
        format: { type: string }
        notes: { $ref: "#/components/schemas/Texts" }
        doubts:
          type: array
          nullable: true
          description: What may be wrong with the reading. Post a doubt's overrides to the dataset's /read to take the other reading.
          items:
            type: object
            required: [message, overrides]
            properties:
              message: { type: string }
              overrides: { type: object, additionalProperties: { type: string }, description: Empty if no other reading is known. }
              action: { type: string, description: "What the overrides do, in a few words." }
              edges: { type: array, items: { $ref: "#/components/schemas/Texts" }, description: The first edges of the other reading. }
        counts:
          type: object
          additionalProperties: { type: integer }
          description: rows, repeats, loops, outside_window, below_min_weight, skipped, isolated and undeclared.
        skipped:
          type: array
          nullable: true
          items: { type: object, properties: { line: { type: integer }, reason: { type: string }, text: { type: string } } }
        assumed: { type: object, nullable: true, additionalProperties: { type: string }, description: The value in force of each override that applies. }
        preview:
          type: object
          properties:
            columns: { type: array, nullable: true, items: { type: object, properties: { name: { type: string }, role: { type: string } } } }
            rows: { type: array, nullable: true, items: { $ref: "#/components/schemas/Texts" } }
            edges: { type: array, items: { $ref: "#/components/schemas/Texts" }, description: The first edges of a table. }
    Sample:
      type: object
      required: [name, title, description, credit, vertices, edges]
      properties:
        name: { type: string }
        title: { type: string }
        description: { type: string }
        credit: { type: string }
        vertices: { type: integer }
        edges: { type: integer }
    Method:
      type: object
      required: [name, title, purpose, height, meaning, empty, anytime]
      properties:
        name: { type: string }
        title: { type: string }
        purpose: { type: string }
        height: { type: string, description: A short name for its height. }
        meaning: { type: string, description: What the height means. }
        empty: { type: string, description: Why it can find nothing. }
        anytime: { type: boolean, description: "Stopped, it gives its result so far." }
        local: { type: boolean }
        params:
          type: array
          nullable: true
          items:
            type: object
            required: [name, title, help, kind]
            properties:
              name: { type: string }
              title: { type: string }
              help: { type: string }
              kind: { type: string, enum: [integer, number, switch, vertices] }
              default: { type: string }
              required: { type: boolean }
              min: { type: number }
              max: { type: number }
    Progress:
      type: object
      required: [stage, done, total]
      properties:
        stage: { type: string }
        done: { type: integer, format: int64 }
        total: { type: integer, format: int64, description: 0 if unknown. }
    Run:
      type: object
      required: [id, dataset, method, title, args, top, created, state, quality, patterns, seconds]
      properties:
        id: { type: string }
        dataset: { type: string }
        method: { type: string, description: "A method's name, or imported." }
        title: { type: string }
        args: { type: object, additionalProperties: { $ref: "#/components/schemas/Texts" } }
        top: { type: integer }
        created: { type: string, format: date-time }
        state: { type: string, enum: [queued, running, done, failed, cancelled, interrupted] }
        error: { type: string }
        progress: { $ref: "#/components/schemas/Progress" }
        repeating: { $ref: "#/components/schemas/Progress" }
        stopped: { type: boolean, description: It was asked to stop before its end. }
        quality: { $ref: "#/components/schemas/Quality" }
        patterns: { type: integer }
        outline: { type: array, items: { type: integer }, description: "A thumbnail of the skyline, in percent of its top." }
        seconds: { type: number }
        history:
          type: array
          description: The rounds of an anytime method, thinned evenly to 256 at most.
          items: { type: object, properties: { round: { type: integer }, height: { type: number }, upper_bound: { type: number } } }
    Quality:
      type: object
      required: [exact]
      properties:
        exact: { type: boolean }
        upper_bound: { type: number, description: A proven bound on the best height that exists. }
        heights_are_bounds: { type: boolean, description: No height is below its true value. }
        fraction: { type: string, description: The top height as an exact ratio. }
        rounds: { type: integer }
        level: { type: number, description: The patterns are the groups at this level. }
        weighted: { type: boolean, description: Whether the edges' weights counted. }
        weights: { type: string, description: Which weights counted. }
        height_error: { type: number, description: The most that a height can be off because the weights were rounded. }
        chance_level: { type: number, description: The height that a group must reach to stand out from shuffled copies. }
        modularity: { type: number, description: "Of the clusters, for a method that puts every vertex in one." }
        notes: { $ref: "#/components/schemas/Texts" }
    Result:
      allOf:
        - $ref: "#/components/schemas/Quality"
        - type: object
          required: [method, graph, seconds, patterns]
          properties:
            method: { type: string }
            graph: { type: object, properties: { vertices: { type: integer }, edges: { type: integer } } }
            seconds: { type: object, properties: { read: { type: number }, mine: { type: number } } }
            patterns: { type: array, items: { $ref: "#/components/schemas/Pattern" } }
            doubts: { type: array, items: { type: object }, description: "As in a dataset's report. Only the command line gives them here." }
            order: { $ref: "#/components/schemas/Texts" }
            links: { type: array, items: { type: number } }
    Pattern:
      type: object
      required: [rank, height, prominence, size, edges, density, edge_density, relative_density, diameter, triangle_density, members]
      properties:
        rank: { type: integer }
        name: { type: string, description: Another tool's name for it. }
        height: { type: number }
        prominence: { type: number }
        chance: { type: boolean, description: It is no stronger than what shuffled copies of the network hold. }
        by_chance: { type: number, description: How many groups this strong an average shuffled copy holds. }
        size: { type: integer }
        edges: { type: integer }
        density: { type: number }
        edge_density: { type: number }
        relative_density: { type: number }
        diameter: { type: integer, nullable: true }
        triangle_density: { type: number }
        inner_weight: { type: number, description: "The total weight of the edges among the members; without weights, their number." }
        weight_inside: { type: number, description: The share of the members' weight that stays inside. }
        pairs_linked: { type: number, description: "The share of the possible pairs that are linked; with two kinds, of the pairs across them." }
        kinds:
          type: array
          description: The members of each kind, if the network has two.
          items: { type: object, required: [name, size], properties: { name: { type: string }, size: { type: integer } } }
        members: { $ref: "#/components/schemas/Texts" }
        labels: { $ref: "#/components/schemas/Texts" }
    SetAside:
      type: object
      required: [id, name, stored, bytes, dataset, file]
      properties:
        id: { type: string }
        name: { type: string }
        stored: { type: string, format: date-time }
        bytes: { type: integer }
        dataset: { type: boolean, description: "It comes back with its id, runs and views. Otherwise it is a bare upload, which is read again." }
        file: { type: boolean, description: It has an original to download. }
    View:
      type: object
      required: [id, dataset, name, query, created]
      properties:
        id: { type: string }
        dataset: { type: string }
        name: { type: string }
        query: { type: string, description: "The console's query string: open /datasets/{dataset}?{query}." }
        created: { type: string, format: date-time }
