package schemas

import (
	"encoding/json"
	"maps"
	"slices"
)

// Editor returns one schema for every kind, which picks among them by the key
// "kind". It is for editors, which read YAML's own types where machinectl reads text.
func Editor() []byte {
	b := newBundle()
	var cases []object
	for _, kind := range Kinds() {
		cases = append(cases, object{
			"if":   json.RawMessage(`{"required": ["kind"], "properties": {"kind": {"const": "` + kind + `"}}}`),
			"then": loosen(encode(withSynonyms(b.root(kind)))),
		})
	}
	for name, definition := range b.used {
		if name != "common.line" { // it is a test of what an entry is, which only text passes
			b.used[name] = loosen(definition)
		}
	}
	// A machine that is written in place is a whole definition of any kind.
	b.used["common.machine"] = json.RawMessage(`{"not": {"type": "array"}, "if": {"type": "object"}, "then": {"$ref": "#"}}`)
	kind := object{
		"description": encode("What is defined. It picks the other keys and the engine."),
		"enum":        encode(Kinds()),
	}
	return b.finish(object{
		"title":      encode("machinectl definition"),
		"type":       encode("object"),
		"required":   encode([]string{"kind"}),
		"properties": encode(object{"kind": encode(kind)}),
		"allOf":      encode(cases),
	})
}

// withSynonyms gives each other name of a key that key's shape. The loader has no need of it,
// since it renames the key first.
func withSynonyms(schema object) object {
	var properties object
	must(json.Unmarshal(schema["properties"], &properties))
	for name, property := range properties {
		var own, usual object
		var usualName string
		must(json.Unmarshal(property, &own))
		if json.Unmarshal(own["synonymOf"], &usualName) != nil {
			continue
		}
		must(json.Unmarshal(properties[usualName], &usual))
		maps.Copy(usual, own)
		properties[name] = encode(usual)
	}
	schema["properties"] = encode(properties)
	return schema
}

// loosen rewrites a schema so that any scalar may stand wherever text does: to an editor
// ~ is null and true is a boolean. Adding those to "type" would have the editor offer
// them as completions, so the types that may not stand there are named instead.
func loosen(schema json.RawMessage) json.RawMessage {
	var keywords object
	if json.Unmarshal(schema, &keywords) != nil {
		return schema // "false" has no keywords
	}
	for keyword, value := range keywords {
		switch keyword {
		case "items", "additionalProperties", "then", "else":
			keywords[keyword] = loosen(value)
		case "properties":
			var properties object
			must(json.Unmarshal(value, &properties))
			for key, property := range properties {
				properties[key] = loosen(property)
			}
			keywords[keyword] = encode(properties)
		}
	}
	types := typesOf(keywords)
	if !slices.Contains(types, "string") || keywords["enum"] != nil || keywords["if"] != nil {
		return encode(keywords)
	}
	delete(keywords, "type")
	refused := slices.DeleteFunc([]string{"array", "object"}, func(t string) bool { return slices.Contains(types, t) })
	if len(refused) > 0 {
		// The demand can only fail. Unlike "not", it makes the editor say what is wanted.
		keywords["if"] = encode(object{"type": encode(refused)})
		keywords["then"] = encode(object{"type": encode("string")})
	}
	return encode(keywords)
}

// typesOf reads the keyword "type", which is one name or a list.
func typesOf(keywords object) []string {
	var one string
	if json.Unmarshal(keywords["type"], &one) == nil {
		return []string{one}
	}
	var several []string
	_ = json.Unmarshal(keywords["type"], &several) // without the keyword there are none
	return several
}
