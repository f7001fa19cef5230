package smpclab.ui.widgets;

import com.vaadin.flow.component.html.Div;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.equations.ParsedEquations;

/** Those of a plant's equations and terms that can be parsed. */
public final class TypesetEquations extends Div {
    public TypesetEquations(ParsedEquations parsed, int terms, boolean continuous) {
        addClassName("typeset");
        Stream.concat(
                        IntStream.range(0, parsed.stateCount()).mapToObj(i -> parsed.latex(i, continuous)),
                        IntStream.range(0, terms).mapToObj(parsed::termLatex))
                .flatMap(Optional::stream)
                .forEach(tex -> add(new Formula(tex)));
    }
}
