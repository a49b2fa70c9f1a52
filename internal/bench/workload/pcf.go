package workload

// PCF lists the workloads of its family.
func PCF() []Workload { return nil }
