package widget

import (
	"image"
	"image/draw"

	"github.com/AllenDang/cimgui-go/imgui"
	"golang.org/x/exp/shiny/iconvg"
	"golang.org/x/exp/shiny/materialdesign/icons"
)

// Icon is one of Material Design's.
type Icon uint8

// The icons.
const (
	NoIcon Icon = iota
	Tick
	Cross
	Box
	Ring
	Dot
	Left
	Right
	Up
	Down
	Play
	Pause
	Passed
	Failed
	Warning
	Info
	Flag
	Bulb
	Lock
	Plus
	Undo
	Restart
	Unfold
	Fold
	Compare
	List
	School
	Sliders
	Bug
	Screen
	Help
	Home
	Share
	Copy
	Save
	Clinic
	Folder
	Brackets
	Dots
	Magnifier
	iconCount
)

var drawings = [iconCount][]byte{
	Tick: icons.NavigationCheck, Cross: icons.NavigationClose, Box: icons.AVStop,
	Ring: icons.ToggleRadioButtonUnchecked, Dot: icons.ToggleRadioButtonChecked,
	Left: icons.NavigationChevronLeft, Right: icons.NavigationChevronRight, Up: icons.NavigationExpandLess, Down: icons.NavigationExpandMore,
	Play: icons.AVPlayArrow, Pause: icons.AVPause,
	Passed: icons.ActionCheckCircle, Failed: icons.NavigationCancel, Warning: icons.AlertWarning, Info: icons.ActionInfoOutline,
	Flag: icons.ContentFlag, Bulb: icons.ActionLightbulbOutline, Lock: icons.ActionLock, Plus: icons.ContentAdd,
	Undo: icons.ContentUndo, Restart: icons.AVReplay, Unfold: icons.NavigationUnfoldMore, Fold: icons.NavigationUnfoldLess,
	Compare: icons.ImageCompare, List: icons.NavigationMenu, School: icons.SocialSchool, Sliders: icons.ImageTune,
	Bug: icons.ActionBugReport, Screen: icons.HardwareTV, Help: icons.ActionHelpOutline, Home: icons.ActionHome,
	Share: icons.SocialShare, Copy: icons.ContentContentCopy, Save: icons.ContentSave, Clinic: icons.ImageHealing, Folder: icons.FileFolder,
	Brackets: icons.ActionCode, Dots: icons.NavigationMoreHoriz, Magnifier: icons.ActionSearch,
}

const (
	iconUnits = 18
	// IconTexture is past those of the viewer, the wall, My bug and the figures.
	IconTexture = 1 << 25
)

// iconSheet is every icon in a column, in white at one size. The panels' sampler does not filter.
type iconSheet struct {
	side int
	ref  *imgui.TextureRef
}

// ServeIcons hands the sheet to upload whenever the scale has changed. Call it before a frame is drawn.
func (k *Toolkit) ServeIcons(upload func(*image.NRGBA) error) error {
	side := k.Px(iconUnits)
	if side == k.icons.side {
		return nil
	}
	coverage := image.NewAlpha(image.Rect(0, 0, side, side*int(iconCount)))
	for icon := NoIcon + 1; icon < iconCount; icon++ {
		one := image.NewAlpha(image.Rect(0, 0, side, side))
		var rasterizer iconvg.Rasterizer
		rasterizer.SetDstImage(one, one.Rect, draw.Src)
		if err := iconvg.Decode(&rasterizer, drawings[icon], nil); err != nil {
			return err
		}
		copy(coverage.Pix[int(icon)*side*side:], one.Pix)
	}
	sheet := image.NewNRGBA(coverage.Rect)
	for i, alpha := range coverage.Pix {
		copy(sheet.Pix[4*i:], []byte{255, 255, 255, alpha})
	}
	err := upload(sheet)
	if err == nil {
		k.icons.side = side
	}
	return err
}

// Icon draws an icon around a centre.
func (k *Toolkit) Icon(icon Icon, color Color, centre imgui.Vec2) {
	if icon == NoIcon || k.icons.side == 0 {
		return
	}
	side := float32(k.icons.side)
	corner := At(Pixel(centre.Sub(V(side/2-0.5, side/2-0.5))))
	from, to := V(0, float32(icon)/float32(iconCount)), V(1, float32(icon+1)/float32(iconCount))
	Canvas().AddImageV(*k.icons.ref, corner, corner.Add(V(side, side)), from, to, uint32(color))
}

func (k *Toolkit) iconRoom(icon Icon) float32 {
	if icon == NoIcon {
		return 0
	}
	return k.U(iconUnits + 4)
}
