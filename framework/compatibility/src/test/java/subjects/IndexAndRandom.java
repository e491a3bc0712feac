package subjects;

import dev.heddle.Draw;
import dev.heddle.Generator;

/** A user's generator that uses all of a draw. */
public class IndexAndRandom implements Generator<String> {
    @Override
    public String generate(Draw draw) {
        return draw.index(7) + "-" + draw.index(50) + "-" + draw.random().nextInt(1000) + "-" + draw.thread();
    }
}
