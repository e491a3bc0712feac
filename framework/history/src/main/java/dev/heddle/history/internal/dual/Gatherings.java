package dev.heddle.history.internal.dual;

import dev.heddle.history.Call;
import dev.heddle.history.Meeting;
import dev.heddle.history.MeetingSpecification;
import dev.heddle.history.Outcome;
import dev.heddle.history.internal.Text;
import java.util.ArrayList;
import java.util.List;

/** A {@link MeetingSpecification} as a dual one: the calls of a meeting gather one by one, and the last ends them all. */
final class Gatherings<S> implements Dual<Gatherings.State<S>> {
    record State<S>(S object, List<Integer> seats, List<Call> calls) {
        State(S object) {
            this(object, List.of(), List.of());
        }

        State<S> joinedBy(int seat, Call call) {
            List<Integer> moreSeats = new ArrayList<>(seats);
            List<Call> moreCalls = new ArrayList<>(calls);
            moreSeats.add(seat);
            moreCalls.add(call);
            return new State<>(object, List.copyOf(moreSeats), List.copyOf(moreCalls));
        }
    }

    private final MeetingSpecification<S> specification;
    private final int parties;

    Gatherings(MeetingSpecification<S> specification) {
        this.specification = specification;
        parties = specification.parties();
        if (parties < 2) {
            throw new IllegalArgumentException("The specification's parties() is " + parties
                    + "; return the most calls that one meeting can have, which is at least 2");
        }
    }

    @Override
    public State<S> initialState() {
        return new State<>(specification.initialState());
    }

    @Override
    public List<Step<State<S>>> begin(State<S> state, int seat, Call call) {
        List<Step<State<S>>> steps = new ArrayList<>(2);
        State<S> joined = state.joinedBy(seat, call);
        if (state.seats().isEmpty()) {
            Outcome<S> outcome = specification.apply(state.object(), call);
            if (outcome != null) {
                steps.add(Step.ending(new State<>(outcome.state()), seat, outcome.result()));
            }
        } else {
            Meeting<S> meeting = specification.meet(state.object(), joined.calls());
            if (meeting != null) {
                steps.add(stepOf(meeting, joined));
            }
        }
        if (joined.seats().size() < parties) {
            steps.add(Step.waiting(joined));
        }
        return steps;
    }

    private Step<State<S>> stepOf(Meeting<S> meeting, State<S> gathered) {
        int count = gathered.seats().size();
        if (meeting.results().size() != count) {
            throw new IllegalArgumentException("The specification's meet() gave "
                    + Text.count(meeting.results().size(), "result") + " for " + count
                    + " calls; give one for each, with NoValue.INSTANCE for a call that has none");
        }
        Step<State<S>> step = Step.waiting(new State<>(meeting.state()));
        for (int i = 0; i < count; i++) {
            step = step.and(gathered.seats().get(i), meeting.results().get(i));
        }
        return step;
    }

    @Override
    public boolean gathers() {
        return true;
    }
}
