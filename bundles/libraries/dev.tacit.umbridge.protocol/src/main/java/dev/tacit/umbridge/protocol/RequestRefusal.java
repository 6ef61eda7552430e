package dev.tacit.umbridge.protocol;

/** A request that got an error for its answer. {@code type} is UM-Bridge's word for it, where there is one. */
public final class RequestRefusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String type;

    public RequestRefusal(int status, String type, String message) {
        super(message, null, false, false);
        this.status = status;
        this.type = type;
    }

    public static RequestRefusal input(String message) {
        return new RequestRefusal(400, "InvalidInput", message);
    }

    public static RequestRefusal output(String message) {
        return new RequestRefusal(500, "InvalidOutput", message);
    }

    public int status() {
        return status;
    }

    public String type() {
        return type;
    }

    /** Whether the model failed at this point, as opposed to the server turning down any such request. */
    public boolean concernsThePoint() {
        return (status == 200 || status == 400 || status == 422 || status == 500)
                && !type.equals("ModelNotFound")
                && !type.equals("UnsupportedFeature");
    }
}
