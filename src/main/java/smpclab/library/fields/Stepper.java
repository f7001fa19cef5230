package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Span;
import java.util.function.IntConsumer;
import smpclab.engine.text.Words;
import smpclab.formats.Dimension;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.ui.widgets.Ui;

/** The number of a kind of signal, with buttons that add one and remove the last. */
final class Stepper {
    private Stepper() {}

    static Component of(Form form, Dimension signals, IntConsumer resize) {
        Span count = new Span();
        Button fewer = Inputs.tool("−", () -> resize.accept(signals.count(form.tree()) - 1));
        Button more = Inputs.tool("+", () -> resize.accept(signals.count(form.tree()) + 1));
        fewer.addClassName("repeats");
        more.addClassName("repeats");
        fewer.setAriaLabel("Remove the last " + signals.noun());
        more.setAriaLabel("Add one " + signals.noun());
        return Inputs.updated(Ui.div("stepper", fewer, count, more), () -> {
            int now = signals.count(form.tree());
            count.setText(Words.count(now, signals.noun()));
            fewer.setEnabled(now > 1);
            more.setEnabled(now < signals.most());
        });
    }
}
