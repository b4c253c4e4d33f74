package spirv

// These numbers are the SPIR-V specification's.

type opcode uint16

const (
	opSourceContinued          opcode = 2
	opName                     opcode = 5
	opMemberName               opcode = 6
	opString                   opcode = 7
	opExtension                opcode = 10
	opExtInstImport            opcode = 11
	opMemoryModel              opcode = 14
	opEntryPoint               opcode = 15
	opExecutionMode            opcode = 16
	opCapability               opcode = 17
	opTypeVoid                 opcode = 19
	opTypeBool                 opcode = 20
	opTypeInt                  opcode = 21
	opTypeFloat                opcode = 22
	opTypeVector               opcode = 23
	opTypeMatrix               opcode = 24
	opTypeRuntimeArray         opcode = 29
	opTypeStruct               opcode = 30
	opTypePointer              opcode = 32
	opConstant                 opcode = 43
	opFunction                 opcode = 54
	opFunctionEnd              opcode = 56
	opFunctionCall             opcode = 57
	opVariable                 opcode = 59
	opLoad                     opcode = 61
	opStore                    opcode = 62
	opAccessChain              opcode = 65
	opInBoundsAccessChain      opcode = 66
	opDecorate                 opcode = 71
	opMemberDecorate           opcode = 72
	opVectorShuffle            opcode = 79
	opCompositeConstruct       opcode = 80
	opCompositeExtract         opcode = 81
	opCompositeInsert          opcode = 82
	opImageSampleDrefImplicit  opcode = 89
	opImageSampleDrefExplicit  opcode = 90
	opImageSampleProjDref      opcode = 93
	opImageSampleProjDrefLevel opcode = 94
	opImageDrefGather          opcode = 97
	opBitcast                  opcode = 124
	opFNegate                  opcode = 127
	opIAdd                     opcode = 128
	opFAdd                     opcode = 129
	opFSub                     opcode = 131
	opIMul                     opcode = 132
	opFMul                     opcode = 133
	opUMod                     opcode = 137
	opSelect                   opcode = 169
	opIEqual                   opcode = 170
	opULessThan                opcode = 176
	opFOrdEqual                opcode = 180
	opAtomicIAdd               opcode = 234
	opSelectionMerge           opcode = 247
	opLabel                    opcode = 248
	opBranch                   opcode = 249
	opBranchConditional        opcode = 250
	opKill                     opcode = 252
	opReturn                   opcode = 253
	opModuleProcessed          opcode = 330
	opExecutionModeID          opcode = 331
	opTerminateInvocation      opcode = 4416
	opDemoteToHelperInvocation opcode = 5380
)

const (
	vertexModel = 0

	earlyFragmentTests, depthReplacing = 9, 12

	inputClass, uniformClass, outputClass, pushConstantClass, addressedClass = 1, 2, 3, 9, 5349

	blockDecoration, arrayStrideDecoration, builtInDecoration, locationDecoration, offsetDecoration = 2, 6, 11, 30, 35

	positionBuiltIn, vertexIndexBuiltIn, instanceIndexBuiltIn, drawIndexBuiltIn, viewIndexBuiltIn = 0, 42, 43, 4426, 4440

	addressesCapability = 5347

	physicalAddressing, vulkanMemoryModel = 5348, 3

	deviceScope, queueFamilyScope = 1, 5

	alignedAccess = 2

	addressesExtension = "SPV_KHR_physical_storage_buffer"
)
