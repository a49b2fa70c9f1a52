package schemas

import (
	"bytes"
	"encoding/json"
	"strings"
)

// An object is a JSON object whose members are left as written.
type object map[string]json.RawMessage

// A bundle gathers the definitions that a schema uses, from whichever file, under
// names like "common.text".
type bundle struct {
	available map[string]object // the definitions of each file read so far
	used      object
}

func newBundle() *bundle { return &bundle{map[string]object{}, object{}} }

// root returns a file's own schema with its references turned inwards.
func (b *bundle) root(file string) object {
	schema := b.read(file)
	delete(schema, "$schema")
	for key, value := range schema {
		schema[key] = b.link(file, value)
	}
	return schema
}

func (b *bundle) read(file string) object {
	data, err := files.ReadFile(file + ".json")
	must(err)
	var schema, definitions object
	must(json.Unmarshal(data, &schema))
	if raw, ok := schema["definitions"]; ok {
		must(json.Unmarshal(raw, &definitions))
	}
	delete(schema, "definitions")
	b.available[file] = definitions
	return schema
}

// link rewrites the references in a part of a file, and takes in their targets.
func (b *bundle) link(file string, part json.RawMessage) json.RawMessage {
	const opening = `"$ref": "`
	var out []byte
	for {
		before, after, found := bytes.Cut(part, []byte(opening))
		if out = append(out, before...); !found {
			return out
		}
		end := bytes.IndexByte(after, '"')
		target, name, _ := strings.Cut(string(after[:end]), "#/definitions/")
		if target = strings.TrimSuffix(target, ".json"); target == "" {
			target = file
		}
		out = append(out, opening+"#/definitions/"+b.use(target, name)...)
		part = after[end:]
	}
}

func (b *bundle) use(file, name string) string {
	full := file + "." + name
	if _, done := b.used[full]; done {
		return full
	}
	if _, ok := b.available[file]; !ok {
		b.read(file)
	}
	b.used[full] = nil // a definition may refer to itself
	b.used[full] = b.link(file, b.available[file][name])
	return full
}

func (b *bundle) finish(schema object) []byte {
	schema["$schema"] = json.RawMessage(draft)
	schema["definitions"] = encode(b.used)
	var out bytes.Buffer
	must(json.Indent(&out, encode(schema), "", "  "))
	return out.Bytes()
}

func encode[T string | []string | object | []object](value T) json.RawMessage {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	must(encoder.Encode(value))
	return out.Bytes()
}

// must guards what can fail only if an embedded file is malformed.
func must(err error) {
	if err != nil {
		panic("schemas: " + err.Error())
	}
}
