package studio

// editingMethods run no tests, and must be quick.
var editingMethods = map[string]method{}
