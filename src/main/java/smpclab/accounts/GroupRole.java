package smpclab.accounts;

/** A member's standing in a group, and so towards everything that is shared with it. */
public enum GroupRole {
    VIEWER(Permission.VIEW),
    EDITOR(Permission.EDIT),
    /** Also chooses the members. */
    MANAGER(Permission.MANAGE);

    private final Permission permission;

    GroupRole(Permission permission) {
        this.permission = permission;
    }

    Permission permission() {
        return permission;
    }
}
