// Command protocol prints the JSON Schema of the console's websocket messages, from which
// web/protocol.js writes their TypeScript types.
package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"maps"
	"os"
	"path"
	"reflect"
	"slices"
	"strings"

	"github.com/invopop/jsonschema"

	"dvig/internal/console"
	"dvig/internal/share"
)

// renamed gives other names to the types whose own would be unclear without their package, or taken in a browser.
var renamed = map[string]string{
	"history.Event":  "TrackEvent",
	"scene.Node":     "SceneNode",
	"scene.Outline":  "SceneOutline",
	"workspace.File": "StoredFile",
}

func main() {
	schema, err := messagesSchema()
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(schema)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func messagesSchema() (_ *jsonschema.Schema, err error) {
	types := map[string]reflect.Type{}
	reflector := jsonschema.Reflector{Anonymous: true, Namer: func(t reflect.Type) string {
		name := nameOf(t)
		if other := types[name]; name != "" && other != nil && other != t {
			err = fmt.Errorf("%v and %v would both be %s in TypeScript; add one of them to renamed", t, other, name)
		}
		types[name] = t
		return name
	}}
	schema := reflector.ReflectFromType(structOf(map[string]reflect.Type{
		"hello":     reflect.TypeFor[console.Hello](),
		"status":    reflect.TypeFor[console.Status](),
		"request":   reflect.TypeFor[console.Request](),
		"recording": reflect.TypeFor[share.Recording](),
		"replies":   structOf(console.ReplyTypes()),
	}))
	for name, definition := range schema.Definitions {
		if t := types[name]; t.Kind() == reflect.Struct {
			allowNullPointers(definition, t)
		}
	}
	return schema, err
}

func nameOf(t reflect.Type) string {
	if strings.HasPrefix(t.PkgPath(), "dvig/internal/formats") {
		return "Reading" + t.Name()
	}
	return cmp.Or(renamed[path.Base(t.PkgPath())+"."+t.Name()], t.Name())
}

// structOf makes a struct type with the given JSON fields.
func structOf(types map[string]reflect.Type) reflect.Type {
	var fields []reflect.StructField
	for i, name := range slices.Sorted(maps.Keys(types)) {
		fields = append(fields, reflect.StructField{Name: fmt.Sprint("Field", i), Type: types[name], Tag: reflect.StructTag(fmt.Sprintf("json:%q", name))})
	}
	return reflect.StructOf(fields)
}

// allowNullPointers adds null to the pointer fields that are never left out. A slice that may be nil needs the tag jsonschema:"nullable".
func allowNullPointers(definition *jsonschema.Schema, t reflect.Type) {
	for _, field := range reflect.VisibleFields(t) {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if field.Type.Kind() == reflect.Pointer && slices.Contains(definition.Required, name) {
			definition.Properties.Set(name, &jsonschema.Schema{OneOf: []*jsonschema.Schema{definition.Properties.Value(name), {Type: "null"}}})
		}
	}
}
