package dbft

import "errors"

// ErrAhead means that some votes were for rounds beyond RoundWindow and were dropped. The rest were
// taken. The caller must ask the sender to send its votes again later.
var ErrAhead = errors.New("votes for future rounds dropped")

// Receive takes a batch of votes from another member. Repeating a batch is harmless.
func (in *Instance) Receive(from int, votes *Votes) error {
	if err := votes.validate(in.Size); err != nil {
		return err
	}
	votes.Echo.each(func(k int, digest Digest) { in.slots[k].echoes.add(from, digest) })
	votes.Ready.each(func(k int, digest Digest) { in.slots[k].readies.add(from, digest) })
	in.changed = in.changed.Union(votes.Echo.Slots).Union(votes.Ready.Slots)

	var err error
	for i := range votes.Rounds {
		batch := &votes.Rounds[i]
		for k := range batch.slots().All() {
			if batch.Round > uint64(in.slots[k].current+RoundWindow) {
				err = ErrAhead
				continue
			}
			in.receiveRound(from, k, batch)
			in.changed.Add(k)
		}
	}
	return err
}

func (in *Instance) receiveRound(from, k int, batch *RoundVotes) {
	r := in.slots[k].round(int(batch.Round))
	for bit := range 2 {
		if batch.Est[bit].Has(k) {
			r.est[bit].Add(from)
		}
		if batch.Coord[bit].Has(k) && r.coord == 0 && from == in.coordinator(k, int(batch.Round)) {
			r.coord = only(bit)
		}
	}
	if values := batch.aux(k); values != 0 {
		r.addAux(from, values)
	}
}

func (r *RoundVotes) aux(k int) bits {
	var values bits
	for bit := range 2 {
		if r.Aux[bit].Has(k) {
			values |= only(bit)
		}
	}
	return values
}

// Restore binds a restarted member to votes that it logged; logged bodies go through Proposal first.
// The member then runs the protocol from the start, but says what it said before wherever it had
// spoken. No other state needs a log: any admissible set of AUXs is a safe way to end a round.
func (in *Instance) Restore(votes *Votes) error {
	if err := votes.validate(in.Size); err != nil {
		return err
	}
	if !votes.Echo.Slots.Without(in.sent.echo).Empty() {
		return errors.New("an ECHO is logged without its body")
	}
	votes.Ready.each(in.sendReady)
	in.changed = in.changed.Union(votes.Ready.Slots)
	for i := range votes.Rounds {
		batch := &votes.Rounds[i]
		number := int(batch.Round)
		for k := range batch.slots().All() {
			for bit := range 2 {
				if batch.Est[bit].Has(k) {
					in.sendEst(k, number, bit)
				}
				if batch.Coord[bit].Has(k) {
					in.sendCoord(k, number, bit)
				}
			}
			if values := batch.aux(k); values != 0 {
				in.sendAux(k, number, values)
			}
			in.changed.Add(k)
		}
	}
	return nil
}
