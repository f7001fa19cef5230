package smpclab.courses.widgets;

import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import smpclab.engine.validation.InvalidInputException;

/** A date and a time of day in a course's zone, which may be left empty. */
public final class DateTimeField extends Div {
    private final Day date;
    // Not a TimePicker, which reads the digits of "5 pm" and drops the rest.
    private final TextField time = new TextField("Time");
    private final String path;
    private final ZoneId zone;
    private final LocalTime usualTime;

    /** Its faults have this path. A date without a time gets the usual one. */
    private DateTimeField(String label, String path, ZoneId zone, LocalTime usualTime) {
        this.path = path;
        this.zone = zone;
        this.usualTime = usualTime;
        date = new Day(label);
        date.setI18n(new DatePicker.DatePickerI18n().setDateFormat("yyyy-MM-dd").setFirstDayOfWeek(1));
        date.setPlaceholder("yyyy-mm-dd");
        date.setClearButtonVisible(true);

        time.setAriaLabel(label + ", time of day");
        time.setPlaceholder("hh:mm");
        date.addValueChangeListener(change -> {
            if (change.getValue() == null || time.isEmpty()) {
                time.setValue(change.getValue() == null ? "" : usualTime.toString());
            }
        });
        addClassName("date-time");
        add(date, time);
    }

    public static DateTimeField opening(String label, ZoneId zone) {
        return new DateTimeField(label, "opensAt", zone, LocalTime.MIDNIGHT);
    }

    public static DateTimeField deadline(String label, ZoneId zone) {
        return new DateTimeField(label, "dueAt", zone, LocalTime.of(23, 59));
    }

    void showErrorsOf(FieldErrors errors) {
        errors.at(path, date);
        errors.at(timePath(), time);
    }

    public void set(@Nullable Instant instant) {
        LocalDateTime local = instant == null ? null : LocalDateTime.ofInstant(instant, zone);
        date.setValue(local == null ? null : local.toLocalDate());
        time.setValue(
                local == null
                        ? ""
                        : local.toLocalTime().truncatedTo(ChronoUnit.MINUTES).toString());
    }

    /** Refuses text that is no date, which would otherwise pass for no deadline. */
    public @Nullable Instant get() {
        String typed = time.getValue();
        if (date.isUnreadable() || (date.isEmpty() && !typed.isBlank())) {
            throw new InvalidInputException(path, "Type a date such as 2027-03-31, or leave both fields empty.");
        }
        return date.getOptionalValue()
                .map(day -> TypedTime.on(day, typed.isBlank() ? usualTime.toString() : typed, zone, timePath()))
                .orElse(null);
    }

    private String timePath() {
        return path + ".time";
    }

    private static final class Day extends DatePicker {
        Day(String label) {
            super(label);
        }

        boolean isUnreadable() {
            return isInputUnparsable();
        }
    }
}
