package figure

// This file animates a figure. What does not move is drawn once, and each frame
// adds only its own part of the walk, so an animation costs little more than its pixels.

import (
	"context"
	"fmt"
	"image/draw"
	"image/gif"
	"slices"
	"time"

	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/layout"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

const (
	frameScale = 1.5
	// FrameCells is the most cells across a map in an animation: one to a pixel.
	FrameCells = panelSide * frameScale
	// A walk of up to everyStep steps has a frame for each. A longer one has about longFrames.
	everyStep  = 160
	longFrames = 80

	playingTime  = 8 * time.Second
	slowestFrame = 400 * time.Millisecond
	lastFrame    = 3 * time.Second
	clockHeight  = 22
)

func filmNotes(s *scene.Scene, sheet Sheet) []string {
	if sheet.Film && s.Walk.End.Step-s.Beginning().Step > everyStep {
		return []string{"The film skips steps between its frames, and speeds up as it goes."}
	}
	return nil
}

func (f *figure) makeRoomForClock() {
	f.size.X = even(f.size.X)
	if !f.sheet.Bare {
		f.size.Y += clockHeight
	}
}

// Animate returns the animation of a drawing that is laid out as a Film. The last frame is the drawing itself.
func Animate(ctx context.Context, d *Drawing) (*gif.GIF, error) {
	last := canvas.NewRaster(d.Size, frameScale)
	d.Draw(last)
	ramp := theme.Ramp()
	animation := canvas.NewAnimation(append(ramp[:], theme.Pebble.Solid(), theme.Shade.Solid(), theme.Paper.Solid()), last.Pixels)
	if f := d.walk; f != nil {
		f.animate(ctx, animation)
		f.drawClock(last, f.scene.Walk.End)
	}
	animation.Add(last.Pixels, lastFrame)
	return &animation.GIF, ctx.Err()
}

// animate adds all frames but the last.
func (f *figure) animate(ctx context.Context, animation *canvas.Animation) {
	under, over, frame := canvas.NewRaster(f.size, frameScale), canvas.NewRaster(f.size, frameScale), canvas.NewRaster(f.size, frameScale)
	f.drawSheet(under)
	f.drawStage(under, beneath)
	f.drawStage(over, above)
	f.drawAxes(over)
	drawn, poses := int64(layout.Never), f.poses(ctx)
	var numbering *scene.Numbering
	if f.sheet.Labels {
		numbering = f.scene.Walk.Numbering(ctx)
	}
	for _, pose := range poses {
		if ctx.Err() != nil {
			return
		}
		f.drawWalk(under, drawn, pose.Step)
		copy(frame.Pixels.Pix, under.Pixels.Pix)
		draw.Draw(frame.Pixels, frame.Pixels.Rect, over.Pixels, over.Pixels.Rect.Min, draw.Over)
		var names []label
		if numbering != nil {
			names = pebbleLabels("P", pose.Ground, numbering.At(pose))
		}
		for _, p := range f.panels {
			frame.Layer("agent", &p.frame, func() {
				p.stamp(frame, agentGlyph, p.visible(pose.At))
				p.stamp(frame, pebbleGlyph, p.visible(pose.Ground...))
				if draw := p.labels(names); numbering != nil && draw != nil {
					draw(frame)
				}
			})
		}
		f.drawClock(frame, pose)
		animation.Add(frame.Pixels, min(playingTime/time.Duration(len(poses)), slowestFrame))
		drawn = pose.Step
	}
}

// poses returns that of each frame before the last.
func (f *figure) poses(ctx context.Context) (poses []scene.Pose) {
	if known := f.panels[0].Slices; known != nil {
		return append([]scene.Pose{f.scene.Beginning()}, known...)
	}
	agent := f.scene.Walk.Replay(ctx)
	for _, step := range f.moments() {
		if !agent.Skip(step) {
			break
		}
		poses = append(poses, scene.PoseOf(agent))
	}
	return poses
}

// moments lists the steps that get a frame before the last. Each panel has its
// share, spaced as squares, since covering radius r takes about r² steps or more.
func (f *figure) moments() []int64 {
	w, begin := f.scene.Walk, f.scene.Beginning().Step
	if w.End.Step-begin <= everyStep {
		return multiples(1, begin, w.End.Step-1)
	}
	steps := []int64{begin}
	spread := func(first, last int64, frames int) {
		for i := range frames + 1 {
			share := float64(i) / float64(frames)
			steps = append(steps, min(max(first+int64(float64(last-first)*share*share), first+int64(i)), last, w.End.Step-1))
		}
	}
	for _, p := range f.panels {
		if p.Visited() {
			spread(p.Earliest, p.Latest, longFrames/len(f.panels))
		}
	}
	// A loop does nothing new, and yet is the point of the animation.
	if r := w.Repetition; r != nil && !w.Drifts() {
		spread(max(r.First, begin), max(r.First, begin)+r.Period, longFrames/4)
	}
	slices.Sort(steps)
	return slices.Compact(steps)
}

func (f *figure) drawClock(c canvas.Canvas, pose scene.Pose) {
	if f.sheet.Bare {
		return
	}
	w, font, baseline := f.scene.Walk, bodyFont(), f.size.Y-max(f.sheet.margin(), labelGap)
	font.Bold = true
	c.Text(font, canvas.Pt(f.text.left, baseline), fmt.Sprintf("step %s of %s", words.Number(pose.Step), words.Number(w.End.Step)))
	if w.Pebbles > 0 {
		c.Text(bodyFont().Anchored(canvas.End), canvas.Pt(f.text.right, baseline), words.Count(w.Pebbles-len(pose.Ground), "pebble")+" carried")
	}
}
