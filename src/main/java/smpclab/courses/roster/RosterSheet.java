package smpclab.courses.roster;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.text.RawTable;
import smpclab.formats.text.RawTable.Row;

/** One table whose headings are a roster's. */
final class RosterSheet {
    private static final int ROWS_ABOVE_HEADINGS = 20;
    private static final int MAX_CELL = 250;
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");
    private static final Pattern ROUNDED_NUMBER = Pattern.compile("\\d[.,]\\d+[eE]\\+?\\d{1,3}");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([,.' ])\\d{3}(\\1\\d{3})*");
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)((grand|sub) ?)?totals?:?|sum(me)?|gesamt|count|average|mean");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)-|#?n/a|null");
    private static final Pattern STAFF =
            Pattern.compile("(?i).*\\b(teacher|ta|designer|observer|manager|instructor)\\b.*");

    private final RawTable table;
    private final Row headings;
    private final Map<RosterColumn, Integer> columns;

    private RosterSheet(RawTable table, Row headings) {
        this.table = table;
        this.headings = headings;
        this.columns = new EnumMap<>(RosterColumn.class);
        for (int i = 0; i < headings.cells().size(); i++) {
            int index = i;
            RosterColumn.headed(headings.cell(i)).ifPresent(column -> columns.putIfAbsent(column, index));
        }
    }

    /** The headings are the row near the top that names the most columns, so a title above them does no harm. */
    static Optional<RosterSheet> find(RawTable table) {
        return table.rows().stream()
                .limit(ROWS_ABOVE_HEADINGS)
                .map(row -> new RosterSheet(table, row))
                .filter(sheet -> sheet.has(
                        RosterColumn.NAME, RosterColumn.GIVEN_NAME, RosterColumn.FAMILY_NAME, RosterColumn.EMAIL))
                .reduce((best, next) -> next.columns.size() > best.columns.size() ? next : best);
    }

    String name() {
        return table.name();
    }

    List<RosterEntry> students(List<String> notes) {
        List<Row> rows = table.rows().stream()
                .filter(row -> row.number() > headings.number() && !row.cells().equals(headings.cells()))
                .toList();
        // Canvas adds up to three rows that are no students.
        if (rows.size() > Roster.MAX_STUDENTS + 3) {
            throw new InvalidInputException(
                    "", "A roster may list %,d students at most. Split the course.".formatted(Roster.MAX_STUDENTS));
        }
        boolean identifies = rows.stream().anyMatch(row -> listing(row).isIdentified());
        List<RosterEntry> students = new ArrayList<>();
        for (Row row : rows) {
            RosterEntry listing = listing(row);
            if (listing.name().isEmpty() || listing.name().equalsIgnoreCase("Points Possible")) {
                continue;
            }
            whyLeftOut(row, listing, identifies, students)
                    .ifPresentOrElse(
                            why -> notes.add(
                                    "Row %d, %s, was left out: %s.".formatted(row.number(), listing.name(), why)),
                            () -> students.add(listing));
        }
        students.stream()
                .map(RosterEntry::idNumber)
                .filter(id -> GROUPED.matcher(id).matches())
                .findFirst()
                .ifPresent(id -> notes.add("IDs such as " + id
                        + " keep their points. If a spreadsheet added those, cancel, and export the roster again."));
        return students;
    }

    private Optional<String> whyLeftOut(Row row, RosterEntry listing, boolean identifies, List<RosterEntry> earlier) {
        if (listing.name().equalsIgnoreCase("Test Student")
                && listing.idNumber().isEmpty()) {
            return Optional.of("it is Canvas's test student");
        }
        if (STAFF.matcher(cell(row, RosterColumn.ROLE)).matches()) {
            return Optional.of("the role is " + cell(row, RosterColumn.ROLE));
        }
        if (SUMMARY.matcher(listing.name()).matches() && listing.email().isEmpty()) {
            return Optional.of("it sums up the other rows");
        }
        if (identifies && !listing.isIdentified()) {
            return Optional.of("it has no ID, login or e-mail address");
        }
        return earlier.stream()
                .filter(listing::isSameStudent)
                .findFirst()
                .map(first -> "it repeats " + first.name() + " from an earlier row");
    }

    private RosterEntry listing(Row row) {
        boolean canvas = has(RosterColumn.CANVAS_LOGIN);
        String login = cell(row, canvas ? RosterColumn.CANVAS_LOGIN : RosterColumn.LOGIN);
        String email = has(RosterColumn.EMAIL) || !login.contains("@") ? cell(row, RosterColumn.EMAIL) : login;
        String idNumber = id(row, canvas || has(RosterColumn.ID_NUMBER) ? RosterColumn.ID_NUMBER : RosterColumn.ID);
        String given = cell(row, RosterColumn.GIVEN_NAME);
        // Beside a column of given names, "Name" is the family name.
        String family = cell(
                row,
                has(RosterColumn.GIVEN_NAME) && !has(RosterColumn.FAMILY_NAME)
                        ? RosterColumn.NAME
                        : RosterColumn.FAMILY_NAME);
        if (!has(RosterColumn.GIVEN_NAME) && has(RosterColumn.NAME)) {
            String whole = cell(row, RosterColumn.NAME);
            int comma = has(RosterColumn.FAMILY_NAME) ? -1 : whole.indexOf(',');
            given = whole.substring(comma + 1).strip();
            family = comma < 0 ? family : whole.substring(0, comma).strip();
        }
        if (given.isEmpty() && family.isEmpty()) {
            given = Stream.of(email, login, idNumber)
                    .filter(id -> !id.isEmpty())
                    .findFirst()
                    .orElse("");
        }
        return new RosterEntry(
                given,
                family,
                email,
                idNumber,
                login,
                canvas ? id(row, RosterColumn.ID) : "",
                cell(row, RosterColumn.SECTION));
    }

    private String id(Row row, RosterColumn column) {
        String id = Normalizer.normalize(cell(row, column), Normalizer.Form.NFKC);
        if (ROUNDED_NUMBER.matcher(id).matches()) {
            // 2.027001E+06 still has all its digits.
            BigDecimal number = new BigDecimal(id.replace(',', '.'));
            if (number.scale() == 0) {
                return number.toPlainString();
            }
            throw new InvalidInputException(
                    "",
                    ("Row %d has the ID %s, which a spreadsheet has rounded. Export the roster again, and upload it"
                                    + " without opening it.")
                            .formatted(row.number(), id));
        }
        // Points stay, since some countries write their IDs with them.
        return GROUPED.matcher(id).matches() ? id.replaceAll("[,' ]", "") : id.replaceFirst("^(\\d+)[.,]0$", "$1");
    }

    private String cell(Row row, RosterColumn column) {
        Integer index = columns.get(column);
        String text = index == null
                ? ""
                : SPACE.matcher(row.cell(index))
                        .replaceAll(" ")
                        .replace('’', '\'')
                        .strip();
        if (text.length() > MAX_CELL) {
            throw new InvalidInputException(
                    "",
                    "Row %d has a cell of more than %d characters. Is a closing quote missing?"
                            .formatted(row.number(), MAX_CELL));
        }
        boolean name =
                column == RosterColumn.NAME || column == RosterColumn.GIVEN_NAME || column == RosterColumn.FAMILY_NAME;
        return !name && NO_VALUE.matcher(text).matches() ? "" : text;
    }

    private boolean has(RosterColumn... any) {
        return Arrays.stream(any).anyMatch(columns::containsKey);
    }
}
