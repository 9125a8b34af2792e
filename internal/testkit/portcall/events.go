package portcall

import (
	"fmt"
	"time"
)

const (
	// soundGM meets every criterion with room to spare, and tenderGM falls just short of the least that is allowed.
	soundGM, tenderGM = 1200 * mm, 90 * mm
	// slightDrift is too little for the drift alarm.
	slightDrift = 15 * mm
	// passageTime outlasts all that an officer has said.
	passageTime = 26 * time.Hour
)

// margin is her true one, under the terms that the officers mean to sail on.
func (w *world) margin() metres {
	t := w.account.terms(terms{water: w.ship.water}, w.pc.now())
	if t.mark == "" {
		t.mark = w.ship.port.mark
	}
	return w.account.margin(sight{waterline: w.ship.afloat(), terms: t, ends: bothEnds})
}

func (w *world) loadTo(margin metres) {
	s := w.ship
	weight := s.displaced(w.margin()-margin, s.water)
	s.cargo.mass += weight
	w.tell(fmt.Sprintf("%+.0f t of cargo brings her to %v m amidships, a margin of %s", weight, s.afloat().midship, w.margin().inMillimetres()))
}

// shifting follows a change of her weights.
func (w *world) shifting(change func()) {
	from, watched := w.ship.lies().midship, w.watching()
	change()
	w.moved()
	if watched {
		w.witnessLoading(from)
	}
}

// workCargo loads or discharges her to somewhere near her limit.
func (w *world) workCargo(d dice) {
	margin := pick(d, -200*mm, -92*mm, -25*mm, -8*mm, 0, 9*mm, 28*mm, 28*mm, 60*mm, 120*mm, 250*mm)
	w.shifting(func() { w.loadTo(margin) })
}

// loadToMarks leaves her within the mark that the officers have chosen, but past any that is stricter.
func (w *world) loadToMarks(dice) {
	w.shifting(func() { w.loadTo(28 * mm) })
}

func (w *world) loadMore(d dice) {
	w.shifting(func() { w.loadTo(w.margin() - pick(d, 20*mm, 45*mm, 120*mm)) })
}

// restow moves cargo, which may trim her, heel her, or leave her tender.
func (w *world) restow(d dice) {
	trim, heel, gm := pick(d, -200*mm, 0, 500*mm), pick(d, 0, 40*mm, -90*mm), pick(d, soundGM, tenderGM)
	if gm == tenderGM {
		heel = 0
	}
	w.tell(fmt.Sprintf("cargo is moved: trim %v m, starboard side %s, GM %v m", trim, heel.inMillimetres(), gm))
	w.shiftCargo(trim, heel, gm)
	w.moved()
}

// shiftCargo saves time by doing it at once. But a lone gauge at one end would then leap as no ship can, so there it takes some seconds.
func (w *world) shiftCargo(trim, heel, gm metres) {
	const mostInAPoll = 100 * mm
	s := w.ship
	for w.instruments.deadAmong("forward", "aft") == 1 {
		lies := s.afloat()
		now := lies.aft - lies.forward
		if abs(trim-now) <= mostInAPoll {
			break
		}
		s.stow(now+min(max(trim-now, -mostInAPoll), mostInAPoll), heel, gm)
		w.wait(poll)
	}
	s.stow(trim, heel, gm)
}

func (w *world) turnTide(d dice) {
	s := w.ship
	if s.ground != 0 {
		s.ground = 0
		w.tell("the tide makes, and she is afloat")
	} else {
		fall := pick(d, 20*mm, 80*mm, 200*mm)
		s.ground = s.afloat().midship - fall
		w.tell(fmt.Sprintf("she takes the ground, and the tide falls %.0f mm", fall/mm))
	}
	w.moved()
}

func someWater(d dice) density {
	return pick(d, 1.000, 1.005, 1.012, 1.018, saltWater, saltWater, 1.028)
}

// changeWater may or may not be noticed by an officer.
func (w *world) changeWater(d dice) {
	w.ship.water = someWater(d)
	w.account.loaded = nil
	w.tell("the water changes to " + w.ship.water.String())
	w.moved()
	if w.answering() && !d.oneIn(3) {
		w.set(d, giveDensity)
	}
}

// swingDoor is done by the crew, who tell nobody.
func (w *world) swingDoor(dice) {
	if len(w.ship.doors) == 0 {
		return
	}
	name := w.ship.doors[0].name
	w.ship.open[name] = !w.ship.open[name]
	w.tell(fmt.Sprintf("the crew make %s %s", name, doorWord(!w.ship.open[name])))
}

func (w *world) driftGauges(d dice) { w.driftTo(pick(d, 0, slightDrift, 45*mm, 45*mm)) }

func (w *world) driftSlightly(dice) { w.driftTo(slightDrift) }

func (w *world) driftTo(shallow metres) {
	if w.ship.gauges == noGauges {
		return
	}
	w.instruments.shallow = shallow
	w.account.loaded = nil
	w.tell(fmt.Sprintf("the gauges come to read %.0f mm too shallow", w.instruments.shallow/mm))
	w.moved()
}

// getUnderWay shifts her along the quay, which the GNSS sees. That shows her afloat, and ends a call that is signed for.
func (w *world) getUnderWay(dice) {
	a := &w.account
	if !w.ship.gnss || !w.hears(receiver) || w.ship.aground() || w.forgetful() {
		return
	}
	w.tell("she makes 4 knots")
	w.instruments.knots = 4
	a.risen, a.unsunk, a.loaded = false, false, nil
	if !a.signedAt.IsZero() {
		a.endCall()
	}
	w.moved()
	if w.state != nil {
		w.checkEarned(w.state, terms{})
	}
	w.tell("she is fast again")
	w.instruments.knots = 0
	w.moved()
}

// editShipFile changes her certificate for one that has run out, or back again, and tells the daemon nothing.
func (w *world) editShipFile(dice) {
	const looksEvery = 10 * time.Second
	w.lapsedOnDisk = !w.lapsedOnDisk
	w.tell(fmt.Sprintf("the ship file is edited: certificate run out %t", w.lapsedOnDisk))
	w.must(w.pc.write("ship.toml", w.ship.shipFile(w.lapsedOnDisk)))
	w.checkProspect()
	w.wait(looksEvery)
	w.account.fileEdited = w.lapsedOnDisk != w.account.lapsed
	w.settle()
}

// nextPort begins a port call. If her departure was signed, the officer may forget to say that she has arrived.
func (w *world) nextPort(d dice) {
	s, a := w.ship, &w.account
	w.restoreComputer(d)
	w.count("port calls")
	s.port = pick(d, summerPort, summerPort, winterPort, winterPort, tropicalPort)
	if s.gnss && !s.port.charted() {
		s.port = winterPort
	}
	s.water, s.ground, s.sag = someWater(d), 0, pick(d, -20*mm, 0, 30*mm)
	if !d.oneIn(4) {
		clear(w.instruments.dead)
	}
	w.tell(fmt.Sprintf("after %v she is at %s (%s), in water of %v", passageTime, s.port.name, s.port.mark, s.water))
	s.cargo.mass += s.displaced(a.marginOn(s.port.mark, s.afloat(), s.water, 0)-pick(d, -59*mm, 28*mm, 200*mm, 600*mm), s.water)
	s.stow(pick(d, 0, 400*mm), 0, soundGM)
	w.tell(fmt.Sprintf("she draws %v m amidships", s.afloat().midship))
	signed := !a.signedAt.IsZero() && !w.forgetful()
	a.loaded = nil
	w.skip(passageTime)
	w.moved()
	w.movedAt = time.Time{} // she came to rest unseen
	if signed && d.oneIn(3) {
		w.set(d, giveDensity)
		return
	}
	w.arrive(d)
}
