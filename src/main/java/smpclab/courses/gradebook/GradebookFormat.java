package smpclab.courses.gradebook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import smpclab.accounts.ConflictException;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.members.Member;
import smpclab.courses.roster.RosterEntry;
import smpclab.formats.Json;
import smpclab.reports.export.Csv;
import smpclab.ui.widgets.DownloadLink;

/** The files that a gradebook exports as. docs/teaching.md names the sources of what Canvas and Moodle do with them. */
public enum GradebookFormat {
    PLAIN("Plain CSV"),
    CANVAS("Canvas"),
    MOODLE("Moodle");

    private static final String POINTS_POSSIBLE = "Points Possible";
    private static final List<String> CANVAS_COLUMNS =
            List.of("Student", "ID", "SIS User ID", "SIS Login ID", "Section");

    /** A column by which Moodle finds its users. */
    private record Identifier(String heading, Function<RosterEntry, String> of) {}

    private static final List<Identifier> MOODLE_IDENTIFIERS = List.of(
            new Identifier("Email address", RosterEntry::email),
            new Identifier("ID number", RosterEntry::idNumber),
            new Identifier("Username", RosterEntry::login));

    private final String title;

    GradebookFormat(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Refuses to write a score from an earlier version of its assignment, or a cell that would remove a grade. */
    public byte[] write(Gradebook whole) {
        refusal(whole).ifPresent(why -> {
            throw new ConflictException(why.headline() + " " + why.details());
        });
        if (needsSeveralFiles(whole)) {
            throw new ConflictException(
                    "One file would have empty cells, for which " + title
                            + " removes the grades that it holds. Export one assignment at a time, or gradebook.zip with a file for each.");
        }
        Gradebook book = exported(whole);
        String csv = switch (this) {
            case PLAIN -> Csv.marked(plain(book));
            // Canvas parses the file as it is, and a byte-order mark before a quote is no valid CSV.
            case CANVAS -> canvas(book);
            case MOODLE -> Csv.marked(moodle(book, moodleIdentifier(whole)));
        };
        return csv.getBytes(StandardCharsets.UTF_8);
    }

    /** Whether some student has a score in one assignment and none in another. Only the plain layout can say that. */
    public boolean needsSeveralFiles(Gradebook whole) {
        return this != PLAIN
                && exported(whole).records().stream()
                        .anyMatch(one -> one.score().isEmpty());
    }

    /** A zip archive with a file for each assignment that has a score. */
    public byte[] writeEach(Gradebook whole) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            int number = 0;
            for (Gradebook.GradeColumn column : exported(whole).columns()) {
                zip.putNextEntry(new ZipEntry(++number + "-" + DownloadLink.stem(column.heading()) + ".csv"));
                zip.write(write(whole.only(column.assignment().id())));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Why the file cannot be written, if that is so. */
    public Optional<GradeWarning> refusal(Gradebook whole) {
        return GradeWarning.outdated(exported(whole).records());
    }

    /** What to know before the file is used. */
    public List<GradeWarning> warnings(Gradebook whole) {
        Gradebook book = exported(whole);
        List<Optional<GradeWarning>> found = new ArrayList<>();
        if (this != PLAIN) {

            found.add(GradeWarning.naming(
                    whole.students().stream()
                            .filter(isIdentified(whole).negate())
                            .map(Member::name)
                            .toList(),
                    "The file leaves out %s.",
                    "student",
                    "They are not matched to the roster, or have no identifier that " + title + " knows."));
            if (!hasRoster(whole)) {
                found.add(Optional.of(new GradeWarning(
                        "The course has no roster.",
                        (this == MOODLE
                                        ? "The file has the e-mail addresses that students typed, and Moodle stops at the first that it does not know."
                                        : "The file has the usernames and names that students chose, which in Canvas may be somebody else's.")
                                + " Upload a roster from " + title + " first.")));
            }
        }
        if (this == CANVAS) {
            found.add(GradeWarning.naming(
                    book.columns().stream()
                            .map(Gradebook.GradeColumn::heading)
                            .filter(heading -> !heading.equals(canvasHeading(heading)))
                            .map(heading -> heading + ", now " + canvasHeading(heading))
                            .toList(),
                    "The file changes %s that Canvas would misread.",
                    "heading",
                    "Canvas asks which assignment such a column belongs to."));
        }
        found.add(GradeWarning.unmarked(whole.records()));
        found.add(GradeWarning.hiddenByOverride(book.records()));
        found.add(GradeWarning.about(
                whole.records().stream().filter(StudentRecord::isWaiting).toList(),
                "Grading has not finished for %s.",
                "score",
                "Wait a moment, and export again."));
        return found.stream().flatMap(Optional::stream).toList();
    }

    /** An empty cell removes a grade in Canvas and Moodle, so they get no row and no column without a score. */
    private Gradebook exported(Gradebook whole) {
        if (this == PLAIN) {
            return whole;
        }
        Gradebook book = whole.withStudents(isIdentified(whole)
                .and(student -> whole.records(student).stream()
                        .anyMatch(one -> one.score().isPresent())));
        return book.withColumns(column -> book.students().isEmpty()
                || book.students().stream()
                        .anyMatch(student -> column.record(student).score().isPresent()));
    }

    // A student who is not on the roster chose their own name and address, which could be a classmate's. Moodle gives
    // a row without an identifier to the student of the row above.
    private Predicate<Member> isIdentified(Gradebook whole) {
        boolean hasRoster = hasRoster(whole);
        Function<RosterEntry, String> identifier = moodleIdentifier(whole).of();
        return student -> (student.rostered() || !hasRoster)
                && (this != MOODLE || !identifier.apply(student.listing()).isEmpty());
    }

    private static boolean hasRoster(Gradebook book) {
        return book.students().stream().anyMatch(Member::rostered);
    }

    /** The one that most of the roster has. Without a roster it is the address: Moodle does not know the lab's usernames. */
    private static Identifier moodleIdentifier(Gradebook book) {
        return Collections.min(
                MOODLE_IDENTIFIERS,
                Comparator.comparing(identifier -> book.students().stream()
                        .filter(student -> student.rostered()
                                && identifier.of().apply(student.listing()).isEmpty())
                        .count()));
    }

    /** Canvas drops a column that sounds like a total, reads "(2026)" at the end as an id, and finds columns by heading. */
    static String canvasHeading(String title) {
        String heading = title.replaceAll("(Current|Final|Override) (?=Score|Points|Grade)", "$1-")
                .replaceFirst("(?<=\\s)\\((\\d+)\\)$", "[$1]");
        return CANVAS_COLUMNS.contains(heading) || heading.matches("Integration ID|Root Account")
                ? heading.replace(' ', '-') + " (assignment)"
                : heading;
    }

    private static String plain(Gradebook book) {
        StringBuilder out = new StringBuilder();
        List<String> headings = new ArrayList<>(headings(book));
        headings.add("Total");
        line(out, List.of("Name", "Username", "Email", "ID number", "Section"), headings);
        for (Member member : book.students()) {
            RosterEntry student = member.listing();
            List<@Nullable Number> scores = scores(book, member);
            scores.add(number(book.total(member).orElseThrow()));
            String username = Objects.toString(member.username(), "");
            line(out, List.of(student.name(), username, member.email(), student.idNumber(), student.section()), scores);
        }
        return out.toString();
    }

    private static String canvas(Gradebook book) {
        StringBuilder out = new StringBuilder();
        line(
                out,
                CANVAS_COLUMNS,
                headings(book).stream().map(GradebookFormat::canvasHeading).toList());
        line(
                out,
                List.of(POINTS_POSSIBLE, "", "", "", ""),
                book.columns().stream()
                        .map(column -> number(column.assignment().outOf()))
                        .toList());
        for (Member member : book.students()) {
            RosterEntry student = member.listing();
            // Canvas takes any row with these words in its first cell for the one above.
            String name = student.sortableName().replace(POINTS_POSSIBLE, "Points-Possible");
            line(
                    out,
                    List.of(name, student.canvasId(), student.idNumber(), student.login(), student.section()),
                    scores(book, member));
        }
        return out.toString();
    }

    private static String moodle(Gradebook book, Identifier identifier) {
        StringBuilder out = new StringBuilder();
        line(out, List.of("First name", "Last name", identifier.heading()), headings(book));
        for (Member member : book.students()) {
            RosterEntry student = member.listing();
            line(
                    out,
                    List.of(
                            student.firstName(),
                            student.lastName(),
                            identifier.of().apply(student)),
                    scores(book, member));
        }
        return out.toString();
    }

    private static List<String> headings(Gradebook book) {
        return book.columns().stream().map(Gradebook.GradeColumn::heading).toList();
    }

    private static List<@Nullable Number> scores(Gradebook book, Member student) {
        List<@Nullable Number> scores = new ArrayList<>();
        book.records(student)
                .forEach(one ->
                        scores.add(one.score().map(GradebookFormat::number).orElse(null)));
        return scores;
    }

    private static Number number(double score) {
        return Json.number(score).numberValue();
    }

    private static void line(StringBuilder out, List<String> student, List<? extends @Nullable Object> scores) {
        List<@Nullable Object> cells = new ArrayList<>();
        student.forEach(cell -> cells.add(cell.isEmpty() ? null : cell));
        cells.addAll(scores);
        Csv.line(out, cells);
    }
}
