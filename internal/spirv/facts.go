package spirv

import "math"

// Facts are what a module does that bears on depth.
type Facts struct {
	HasVertexShader                   bool
	EarlyTests, WritesDepth, Discards bool
	// ComparesSamples means that it reads a shadow map through a comparison.
	ComparesSamples bool
	// MayBias means that it has a constant of the size of a shadow's bias.
	MayBias bool
}

// Read has no facts of a module that it cannot read.
func Read(words []uint32) (facts Facts) {
	m, err := parse(words)
	if err != nil {
		return facts
	}
	for _, i := range m.instructions {
		switch i.op {
		case opEntryPoint:
			facts.HasVertexShader = facts.HasVertexShader || i.is(opEntryPoint, vertexModel)
		case opExecutionMode:
			facts.EarlyTests = facts.EarlyTests || i.operand(1) == earlyFragmentTests
			facts.WritesDepth = facts.WritesDepth || i.operand(1) == depthReplacing
		case opKill, opTerminateInvocation, opDemoteToHelperInvocation:
			facts.Discards = true
		case opImageSampleDrefImplicit, opImageSampleDrefExplicit, opImageSampleProjDref, opImageSampleProjDrefLevel, opImageDrefGather:
			facts.ComparesSamples = true
		case opConstant: // the bits of any usual integer make a far smaller float
			const leastBias, mostBias = 1e-5, 0.02
			size := math.Abs(float64(math.Float32frombits(i.operand(2))))
			facts.MayBias = facts.MayBias || size >= leastBias && size <= mostBias
		}
	}
	return facts
}
