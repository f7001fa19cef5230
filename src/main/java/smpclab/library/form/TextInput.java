package smpclab.library.form;

import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.textfield.TextFieldBase;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.List;
import java.util.Optional;
import smpclab.formats.FieldPath;
import tools.jackson.databind.JsonNode;

/** A field in which one value is typed. */
public final class TextInput extends Composite<TextFieldBase<?, String>> implements Input {

    public static final int TYPING_PAUSE_MILLIS = 250;

    private final TextFieldBase<?, String> field;
    private final Form form;
    private final FieldPath path;
    private final Caption caption;
    private final Syntax syntax;

    public TextInput(Form form, String path, Caption caption, Syntax syntax) {
        this(new TextField(), form, path, caption, syntax);
    }

    private TextInput(TextFieldBase<?, String> field, Form form, String path, Caption caption, Syntax syntax) {
        this.field = field;
        this.form = form;
        this.path = FieldPath.parse(path);
        this.caption = caption;
        this.syntax = syntax;
        caption.label(field);
        field.setManualValidation(true);
        field.setValueChangeMode(ValueChangeMode.LAZY);
        field.setValueChangeTimeout(TYPING_PAUSE_MILLIS);
        field.addValueChangeListener(typed -> {
            if (typed.isFromClient()) {
                form.type(this.path, tree -> Trees.put(tree, this.path, syntax.parse(typed.getValue())));
            }
        });
    }

    /** For text of several lines. */
    public static TextInput area(Form form, String path, Caption caption) {
        return new TextInput(new TextArea(), form, path, caption, Syntax.WORDS);
    }

    @Override
    protected TextFieldBase<?, String> initContent() {
        return field;
    }

    /** Says what an empty field means. */
    public TextInput placeholder(String text) {
        field.setPlaceholder(text);
        return this;
    }

    public TextInput helper(String text) {
        field.setHelperText(text);
        return this;
    }

    @Override
    public void refresh() {
        JsonNode value = path.get(form.tree());
        // The user's own spelling, such as pi/6, stays for as long as it means the value.
        if (!syntax.print(syntax.parse(field.getValue())).equals(syntax.print(value))) {
            field.setValue(syntax.print(value));
        }
        field.setReadOnly(!form.locks().allow(path));
    }

    @Override
    public List<FieldPath> paths() {
        return List.of(path);
    }

    @Override
    public String nameOf(FieldPath faulty) {
        return faulty.equals(path) ? caption.text() : caption.text() + " has a value that";
    }

    @Override
    public Optional<String> complaint(FieldPath faulty) {
        return syntax.complaint(faulty.get(form.tree()));
    }

    @Override
    public void show(List<Fault> faults) {
        Inputs.show(field, faults);
    }
}
