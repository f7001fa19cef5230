package smpclab.library.form;

import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.textfield.TextFieldBase;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.List;
import java.util.Optional;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldSpec;
import smpclab.formats.Fields;
import smpclab.formats.Shape;
import smpclab.formats.Trees;
import tools.jackson.databind.JsonNode;

/** A field in which one value is typed. */
public final class TextInput extends Composite<TextFieldBase<?, String>> implements Input {

    public static final int TYPING_PAUSE_MILLIS = 250;

    private final TextFieldBase<?, String> field;
    private final Form form;
    private final FieldPath path;
    private final Caption caption;
    private final Syntax syntax;

    public TextInput(Form form, String path) {
        this(form, path, Syntax.of(Fields.get(path).shape()));
    }

    public TextInput(Form form, String path, Syntax syntax) {
        FieldSpec spec = Fields.get(path);
        this.field = spec.shape() == Shape.Scalar.TEXT ? new TextArea() : new TextField();
        this.form = form;
        this.path = FieldPath.parse(path);
        caption = Caption.of(spec);
        this.syntax = syntax;
        field.setPlaceholder(spec.omission());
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

    @Override
    protected TextFieldBase<?, String> initContent() {
        return field;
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
    public String nameOf(FieldPath invalid) {
        return invalid.equals(path) ? caption.text() : caption.text() + " has a value that";
    }

    @Override
    public Optional<String> syntaxError(FieldPath invalid) {
        return syntax.syntaxError(invalid.get(form.tree()));
    }

    @Override
    public void show(List<FormError> errors) {
        Inputs.show(field, errors);
    }
}
