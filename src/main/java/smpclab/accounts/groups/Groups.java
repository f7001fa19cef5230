package smpclab.accounts.groups;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.ForbiddenException;
import smpclab.accounts.NameRules;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.Person;
import smpclab.accounts.users.Accounts;
import smpclab.accounts.users.LeftBehind;
import smpclab.engine.validation.InvalidInputException;

/** Groups and their members. Anybody may create one; its managers and the lab's admins choose who belongs. */
@Service
@Transactional
public class Groups implements LeftBehind {
    /** A group as one caller sees it. The role is null for an admin who is not a member. */
    public record Group(UUID id, String name, @Nullable GroupRole role) {}

    /** One member of a group. */
    public record Membership(UUID accountId, String username, String displayName, boolean disabled, GroupRole role) {}

    private final GroupRepository groups;
    private final GroupMemberRepository members;
    private final Accounts accounts;

    Groups(GroupRepository groups, GroupMemberRepository members, Accounts accounts) {
        this.groups = groups;
        this.members = members;
        this.accounts = accounts;
    }

    public Group create(Actor actor, String name) {
        ResearchGroup group =
                groups.saveAndFlush(new ResearchGroup(NameRules.required("name", "A group's name", name)));
        members.save(new GroupMember(group.id(), actor.id(), GroupRole.MANAGER));
        return new Group(group.id(), group.name(), GroupRole.MANAGER);
    }

    /** The groups that the caller belongs to, by name. */
    public List<Group> of(Actor actor) {
        Map<UUID, GroupRole> roles = roles(actor);
        return sorted(groups.findAllById(roles.keySet()), roles);
    }

    /** The caller's groups, and for an admin all others too. */
    public List<Group> listed(Actor actor) {
        return actor.admin() ? sorted(groups.findAll(), roles(actor)) : of(actor);
    }

    /** The name of the group that a thing is shared with, for those who may see the thing. */
    public Optional<String> name(UUID groupId) {
        return groups.findById(groupId).map(ResearchGroup::name);
    }

    public List<Membership> members(Actor actor, UUID groupId) {
        requireVisible(actor, groupId);
        Map<UUID, GroupRole> roles = members.findByGroupId(groupId).stream()
                .collect(Collectors.toMap(GroupMember::accountId, GroupMember::role));
        return accounts.people(roles.keySet()).values().stream()
                .map(person -> new Membership(
                        person.id(),
                        person.username(),
                        person.displayName(),
                        person.disabled(),
                        roles.getOrDefault(person.id(), GroupRole.VIEWER)))
                .sorted(Comparator.comparing(Membership::displayName, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    public void rename(Actor actor, UUID groupId, String name) {
        managed(actor, groupId).rename(NameRules.required("name", "A group's name", name));
    }

    /** Adds a member, or changes the role of one. */
    public void setMember(Actor actor, UUID groupId, String username, GroupRole role) {
        managed(actor, groupId);
        Person person = accounts.named(username)
                .orElseThrow(() -> new InvalidInputException(
                        "username", "Nobody here has that username. An admin can invite them to the lab."));
        UUID accountId = person.id();
        if (role != GroupRole.MANAGER) {
            requireAnotherManager(groupId, accountId);
        }
        members.findByGroupIdAndAccountId(groupId, accountId).ifPresentOrElse(member -> member.setRole(role), () -> {
            person.requireEnabled();
            members.save(new GroupMember(groupId, accountId, role));
        });
    }

    /** Takes a member out, or lets the caller leave. What they shared stays with the group. */
    public void removeMember(Actor actor, UUID groupId, UUID accountId) {
        if (actor.id().equals(accountId)) {
            requireVisible(actor, groupId);
        } else {
            managed(actor, groupId);
        }
        requireAnotherManager(groupId, accountId);
        members.findByGroupIdAndAccountId(groupId, accountId).ifPresent(members::delete);
    }

    /** Ends a group. What was shared with it is private to its owners again. */
    public void delete(Actor actor, UUID groupId) {
        groups.delete(managed(actor, groupId));
    }

    @Override
    public List<String> leftBy(UUID accountId) {
        return members.findByAccountId(accountId).stream()
                .map(GroupMember::groupId)
                .filter(group -> isOnlyManager(group, accountId))
                .map(group -> "The group “" + name(group).orElseThrow()
                        + "” has no other manager. You can name one under Groups.")
                .toList();
    }

    private ResearchGroup requireVisible(Actor actor, UUID groupId) {
        return groups.findLockedById(groupId)
                .filter(group -> actor.admin() || roles(actor).containsKey(groupId))
                .orElseThrow(() -> new NotFoundException("group"));
    }

    private ResearchGroup managed(Actor actor, UUID groupId) {
        ResearchGroup group = requireVisible(actor, groupId);
        if (!actor.admin() && roles(actor).get(groupId) != GroupRole.MANAGER) {
            throw new ForbiddenException("Only a manager of this group may do that.");
        }
        return group;
    }

    private void requireAnotherManager(UUID groupId, UUID leaving) {
        if (isOnlyManager(groupId, leaving)) {
            throw new ConflictException("A group needs a manager. Make somebody else a manager first.");
        }
    }

    private boolean isOnlyManager(UUID groupId, UUID accountId) {
        return members.findByGroupId(groupId).stream()
                .filter(member -> member.role() == GroupRole.MANAGER)
                .map(GroupMember::accountId)
                .filter(id -> accounts.actor(id).isPresent())
                .toList()
                .equals(List.of(accountId));
    }

    private Map<UUID, GroupRole> roles(Actor actor) {
        return members.findByAccountId(actor.id()).stream()
                .collect(Collectors.toMap(GroupMember::groupId, GroupMember::role));
    }

    private static List<Group> sorted(List<ResearchGroup> found, Map<UUID, GroupRole> roles) {
        return found.stream()
                .map(group -> new Group(group.id(), group.name(), roles.get(group.id())))
                .sorted(Comparator.comparing(Group::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }
}
