// Package bridge lets package runner reach the inside of package spec's types, which
// Go would otherwise allow only by exporting it to everyone. Package spec fills in the
// functions as it starts; they take and give its types as any, since it imports this.
package bridge

var (
	// Document gives the *document.Document inside a *spec.Definition.
	Document func(definition any) any
	// Diagnostics gives the spec.Diagnostics for a diag.List.
	Diagnostics func(list any) any
)
