package smpclab.courses.members;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import smpclab.courses.roster.RosterEntry;

/** Works out what each row of a class list does to a course. The preview and the import both follow this. */
public final class RosterImport {
    /** Nobody is ever removed by an import. */
    public enum Effect {
        NEW,
        UPDATED,
        UNCHANGED,
        /** Moodle lists teachers among the participants. */
        STAFF
    }

    /**
     * One row.
     *
     * @param member whom the row stands for; null for a new entry
     * @param hasNamesake whether a new entry has the name of another one, and so may be the same student
     */
    public record Change(
            RosterEntry listing, Effect effect, @Nullable Member member, boolean hasNamesake) {}

    private RosterImport() {}

    static List<Change> plan(List<RosterEntry> rows, List<Member> known) {
        List<Member> unused = new ArrayList<>(known);
        Set<String> onRoster = known.stream()
                .filter(Member::rostered)
                .map(member -> member.listing().nameKey())
                .collect(Collectors.toSet());
        Map<String, Long> inFile =
                rows.stream().collect(Collectors.groupingBy(RosterEntry::nameKey, Collectors.counting()));
        List<Change> changes = new ArrayList<>();
        for (RosterEntry row : rows) {
            boolean isNameKnown = onRoster.contains(row.nameKey());
            Member member = byRoster(row, unused)
                    .or(() -> byOwnAddress(row, unused, isNameKnown))
                    .orElse(null);
            unused.remove(member);
            changes.add(new Change(
                    row,
                    effect(row, member),
                    member,
                    member == null && (isNameKnown || inFile.getOrDefault(row.nameKey(), 0L) > 1)));
        }
        return changes;
    }

    private static Optional<Member> byRoster(RosterEntry row, List<Member> members) {
        return members.stream()
                .filter(member -> member.rostered()
                        ? member.listing().isSameStudent(row)
                        : member.role().isStaff() && hasAddress(row, member))
                .findFirst();
    }

    // Students type their own address, so it does not count where the row has the name of another student.
    private static Optional<Member> byOwnAddress(RosterEntry row, List<Member> members, boolean isNameKnown) {
        List<Member> found = members.stream()
                .filter(member -> member.rostered()
                        && hasAddress(row, member)
                        && !member.listing().sharesKindOfIdentifier(row))
                .filter(member -> !isNameKnown || member.listing().nameKey().equals(row.nameKey()))
                .toList();
        return found.size() == 1 ? Optional.of(found.getFirst()) : Optional.empty();
    }

    private static boolean hasAddress(RosterEntry row, Member member) {
        return !row.email().isEmpty() && row.email().equalsIgnoreCase(member.email());
    }

    private static Effect effect(RosterEntry row, @Nullable Member member) {
        if (member == null) {
            return Effect.NEW;
        }
        if (member.role().isStaff()) {
            return Effect.STAFF;
        }
        return member.listing().updatedBy(row).equals(member.listing()) ? Effect.UNCHANGED : Effect.UPDATED;
    }
}
