package demo

import (
	"slices"
	"time"

	"plimsoll/config"
	"plimsoll/loadcalc"
	"plimsoll/loadcalc/stability"
	"plimsoll/sensors"
	"plimsoll/sensors/sim"
)

// Outfit is what a simulated ship's tanks hold, and what is done to them and to her doors.
type Outfit struct {
	// Weights are by the tank's name, as the ship file spells it. A tank that is left out is half full.
	Weights   map[string]loadcalc.Mass
	Transfers []Transfer
	// Open gives, by name, when a door is open. Otherwise it is closed.
	Open map[string]Period
}

// Period runs from one time after the start to another. A zero Until means for good.
type Period struct{ From, Until time.Duration }

// Transfer is liquid pumped from one tank to another at a steady rate.
type Transfer struct {
	Out, In *stability.Tank
	Weight  loadcalc.Mass
	Period
}

// strokes is how many steps a transfer heels her in.
const strokes = 20

func (t *Transfer) moved(elapsed time.Duration) loadcalc.Mass {
	return t.Weight * loadcalc.Mass(min(1, max(0, float64(elapsed-t.From)/float64(t.Until-t.From))))
}

// Holds is a tank's weight some time after the start.
func (o *Outfit) Holds(tank *stability.Tank, elapsed time.Duration) loadcalc.Mass {
	weight, given := o.Weights[tank.Name]
	if !given {
		weight = loadcalc.Mass(tank.Capacity()) * loadcalc.Mass(tank.Density) / 2
	}
	for i := range o.Transfers {
		switch t := &o.Transfers[i]; tank {
		case t.Out:
			weight -= t.moved(elapsed)
		case t.In:
			weight += t.moved(elapsed)
		}
	}
	return weight
}

// Fit gives a ship her tank gauges and her door switches. Transfers need her Body.
func (o *Outfit) Fit(ship *sim.Ship, cfg *config.Config) {
	ship.Gauges = slices.Clone(ship.Gauges)
	ship.Tanks = map[int]sim.Tank{}
	for _, g := range cfg.TankGauges {
		tank := cfg.Booklet.Tank(g.Tank)
		level := func(elapsed time.Duration, trim loadcalc.Length, list loadcalc.Angle) loadcalc.Length {
			sounding := soundingFor(tank, o.Holds(tank, elapsed), trim, list)
			if g.Measures == sensors.Ullage {
				return ullageAt(tank, sounding)
			}
			return max(0, sounding-g.Height)
		}
		ship.Tanks[len(ship.Gauges)] = sim.Tank{Liquid: tank.Density, Level: level}
		ship.Gauges = append(ship.Gauges, g.Gauge)
	}
	for _, t := range o.Transfers {
		for stroke := range strokes {
			at := t.From + (t.Until-t.From)*time.Duration(2*stroke+1)/(2*strokes)
			ship.Landings = append(ship.Landings, o.landing(t.Out, -t.Weight/strokes, at), o.landing(t.In, t.Weight/strokes, at))
		}
	}
	for _, door := range cfg.Doors {
		if door.Switch == nil {
			continue
		}
		open, opens := o.Open[door.Name]
		ship.Switches = append(ship.Switches, sim.Switch{Gauge: *door.Switch, On: func(elapsed time.Duration) bool {
			closed := !opens || elapsed < open.From || open.Until > 0 && elapsed >= open.Until
			return closed == (door.ClosedValue == 1)
		}})
	}
}

// landing puts a weight at the centre of what a tank then holds.
func (o *Outfit) landing(tank *stability.Tank, weight loadcalc.Mass, at time.Duration) sim.Landing {
	level := tank.Volume.Inverse().Nearest(stability.Volume(o.Holds(tank, at)) / stability.Volume(tank.Density))
	y, _ := tank.TCG.At(level)
	x, _ := tank.LCG.At(level)
	return sim.Landing{Weight: weight, X: x, Y: y, At: at}
}

// soundingFor searches a tank's table for the sounding at which it holds a weight. Past the table's trims it takes an even keel.
func soundingFor(tank *stability.Tank, weight loadcalc.Mass, trim loadcalc.Length, list loadcalc.Angle) loadcalc.Length {
	const (
		mostTries   = 20
		closeEnough = 1e-6 // metres
	)
	byLevel := *tank
	byLevel.Calibration.UllageOnly = false
	evenKeel := func(weight loadcalc.Mass) loadcalc.Length {
		return tank.Volume.Inverse().Nearest(stability.Volume(weight) / stability.Volume(tank.Density))
	}
	wanted := evenKeel(weight)
	sounding := wanted
	// Trim and list move the level by much the same at soundings close together. So each try takes off the miss of the last.
	for range mostTries {
		contents, err := byLevel.Read(stability.Dip{Sounding: &sounding, Trim: trim, List: list}, tank.Density)
		if err != nil {
			return wanted
		}
		miss := evenKeel(contents.Weight) - wanted
		if miss.Abs() < closeEnough {
			break
		}
		sounding = min(max(sounding-miss, tank.Volume.X[0]), tank.Volume.X[len(tank.Volume.X)-1])
	}
	return sounding
}

func ullageAt(tank *stability.Tank, sounding loadcalc.Length) loadcalc.Length {
	var ullages loadcalc.Curve[loadcalc.Length, loadcalc.Length]
	for i, level := range slices.Backward(tank.Calibration.Soundings.Y) {
		ullages.Add(level, tank.Calibration.Soundings.X[i])
	}
	return ullages.Nearest(sounding)
}
