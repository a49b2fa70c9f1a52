package workload

// againstLua times one job beside Lua's interpreter, which sets the goal, and beside LuaJIT.
// That compiles to machine code, so its ratio is only stated.
func againstLua(name, title string, prepare func(lua, dir string, scale int) (Job, error)) []Workload {
	against := func(lua string) Workload {
		return Workload{
			Name: name, Title: title, Peer: lua, Package: lua, Probe: []string{lua, "-v"},
			Prepare: func(dir string, scale int) (Job, error) { return prepare(lua, dir, scale) },
		}
	}
	interpreted := against("lua5.4")
	interpreted.Goal = 1
	interpreted.Scales = true
	compiled := against("luajit")
	compiled.Name += "-jit"
	return []Workload{interpreted, compiled}
}
