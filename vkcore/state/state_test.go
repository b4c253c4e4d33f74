package state

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
)

func TestEverySpellingOfAValue(t *testing.T) {
	for assignment, want := range map[string]string{
		"DEPTHTESTENABLE=VK_FALSE": "depthTestEnable=false", "depthwriteenable = off": "depthWriteEnable=false", "spin=1": "spin=true",
		"depthCompareOp=vk_compare_op_greater": "depthCompareOp=GREATER", "depthFormat=VK_FORMAT_D16_UNORM": "depthFormat=D16_UNORM",
		"cullMode=VK_CULL_MODE_FRONT_BIT": "cullMode=FRONT", "vertexPosition=VK_FORMAT_R32G32_SFLOAT": "vertexPosition=vec2",
		"near=0.5f": "near=0.5", "firstZ=−0.25": "firstZ=-0.25", "formatCandidates=d16_unorm, D32_SFLOAT": "formatCandidates=D16_UNORM,D32_SFLOAT",
	} {
		s := Defaults()
		if err := s.Assign(assignment); err != nil || strings.Join(s.AssignmentsFrom(Defaults()), " ") != want {
			t.Errorf("%s gave %v, %v", assignment, s.AssignmentsFrom(Defaults()), err)
		}
	}
}

func TestBadValuesNameTheCauseAndChangeNothing(t *testing.T) {
	for assignment, want := range map[string]string{
		"depthTest=false": "did you mean depthTestEnable", "depthCompareOp=LES": "did you mean LESS", "clearDepth=2": "from 0 to 1",
		"near=NaN": `"NaN"`, "far=inf": `"inf"`, "far=1e999": "1e999", "near=0": "out of range", "near=0,5": "decimal comma",
		"spin=maybe": "true or false", "near": "NAME=VALUE", "drawLimit=1.5": "whole", "formatCandidates=D16_UNORM,D16_UNORM": "twice",
	} {
		s := Defaults()
		if err := s.Assign(assignment); err == nil || !strings.Contains(err.Error(), want) || s != Defaults() {
			t.Errorf("%s gave %v, want %q", assignment, err, want)
		}
	}
}

// members goes into every structure.
func members(s Settings) map[string]reflect.Value {
	all := map[string]reflect.Value{}
	var add func(name string, value reflect.Value)
	add = func(name string, value reflect.Value) {
		if name == ".faults.chosen" {
			for i := range faultCount {
				all[fmt.Sprint(name, i)] = value.Index(i)
			}
			return
		}
		if value.Kind() != reflect.Struct {
			all[name] = value
			return
		}
		for i := range value.NumField() {
			add(name+"."+value.Type().Field(i).Name, value.Field(i))
		}
	}
	add("", reflect.ValueOf(s))
	delete(all, ".ideal")
	delete(all, ".recorded")
	return all
}

func TestTheTableReachesEveryMemberOnce(t *testing.T) {
	reached := map[string]string{}
	for _, field := range Fields() {
		s := Defaults()
		for _, value := range append(field.Values(), "1", "0.5", "D16_UNORM") {
			if s == Defaults() {
				_ = field.Set(&s, value) // the first value that differs will do
			}
		}
		defaults := members(Defaults())
		for i, value := range members(s) {
			if !value.Equal(defaults[i]) {
				if reached[i] != "" {
					t.Errorf("%s and %s set the same member", field.Name, reached[i])
				}
				reached[i] = field.Name
			}
		}
	}
	if members := len(members(Defaults())); len(reached) != members {
		t.Errorf("the table reaches %d of %d members", len(reached), members)
	}
}

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

func TestPrecisionMaths(t *testing.T) {
	s := Defaults()
	if distanceOf, _ := s.Linearizer(); !near(distanceOf(s.DepthAt(3)), 3, 1e-9) || !near(s.DepthAt(1), 10.0/11, 1e-6) {
		t.Error("depth and distance are not inverses")
	}
	if gap := s.SmallestGap(D16, 3); !near(gap, 9*0.99/0.1/65535, 1e-4) {
		t.Errorf("the 16-bit gap is %v", gap)
	}
	reversed := s
	reversed.ReversedZ = true
	if gain := s.SmallestGap(D32, 5) / reversed.SmallestGap(D32, 5); gain < 30 {
		t.Errorf("reversed Z gains a float only %v times", gain)
	}
	if gain := s.SmallestGap(D24S8, 5) / reversed.SmallestGap(D24S8, 5); !near(gain, 1, 1e-6) {
		t.Errorf("reversed Z gains fixed point %v times", gain)
	}
	s.ZeroToOne = false
	if from, _ := s.VisibleRange(); !near(from, 0.198, 1e-3) {
		t.Errorf("OpenGL's range starts at %v", from)
	}
}

func TestDecodeIgnoresTheUndefinedByte(t *testing.T) {
	if got := D24S8.Decode(0xABFFFFFF); got != (Depth{1, 0xFFFFFF}) {
		t.Errorf("got %+v", got)
	}
	if !D16S8.HasStencil() || X8D24.HasStencil() || D24S8.IsFloat() {
		t.Error("a format is misclassified")
	}
}

func TestTheSearchTakesTheFirstSupportedCandidate(t *testing.T) {
	device, s := &Device{}, Defaults()
	device.Formats[D24S8].Optimal, device.Formats[D32S8].Optimal = AttachmentFeature, AttachmentFeature
	if format, found := device.Search(s); !found || format != D32S8 {
		t.Errorf("picked %v", format)
	}
	s.Tiling = Linear
	if _, refusal := Describe(s, device); refusal == nil || refusal.Invalid() {
		t.Errorf("with linear tiling, got %v", refusal)
	}
}

func TestDepthBoundsNeedTheFeature(t *testing.T) {
	device, s := &Device{}, Defaults()
	device.Formats[D32].Optimal, s.BoundsTest = AttachmentFeature, true
	if _, refusal := Describe(s, device); refusal == nil {
		t.Error("not refused without the feature")
	}
	device.DepthBounds = true
	if plan, refusal := Describe(s, device); refusal != nil || !plan.Pipelines[OpaqueRole].BoundsTest {
		t.Errorf("with the feature, got %v", refusal)
	}
}

func TestDynamicRenderingNeedsTheFeature(t *testing.T) {
	device, s := &Device{}, Defaults()
	device.Formats[D32].Optimal, s.API = AttachmentFeature, DynamicRenderingAPI
	if _, refusal := Describe(s, device); refusal == nil || refusal.Invalid() || !strings.Contains(refusal.Error(), "lacks dynamic rendering") {
		t.Errorf("without the feature, got %v", refusal)
	}
}

func TestReorderingAFaultsValuesKeepsTheirMeaning(t *testing.T) {
	defer func(count int) { faultCount = count }(faultCount)
	var atNumber site[int]
	one := wrong("one", atNumber.do(func(n *int) { *n = 1 }))
	two := wrong("two", atNumber.do(func(n *int) { *n = 2 }))
	for _, row := range []*Field{fault("a", "", "none", one, two), fault("b", "", "none", two, one)} {
		for name, want := range map[string]int{"none": 0, "one": 1, "two": 2} {
			s := Defaults()
			err := row.Set(&s, name)
			if got := atNumber.apply(0, s.faults, nil); err != nil || got != want {
				t.Errorf("%s=%s gives %d, %v", row.Name, name, got, err)
			}
		}
	}
}
