/** The driver leaves a commit to the javac command, which has the last word on what is an error. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;
}
