import java.io.*;
import java.nio.ByteBuffer;
import java.nio.charset.*;
import javax.tools.*;

/** A .java file of a commit. */
final class Source {
    final String path, id;
    private final byte[] rawPath, text;

    Source(byte[] rawPath, String id, byte[] text) {
        this.path = new String(rawPath, StandardCharsets.UTF_8);
        this.rawPath = rawPath;
        this.id = id;
        this.text = text;
    }

    boolean isPackageInfo() {
        return ("/" + path).endsWith("/package-info.java");
    }

    /** Refuses what is not UTF-8. */
    JavaFileObject open() {
        String contents = decode(text);
        java.net.URI uri = new File("/" + decode(rawPath)).toURI();
        return new SimpleJavaFileObject(uri, JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreErrors) {
                return contents;
            }
        };
    }

    static String decode(byte[] bytes) {
        String lenient = new String(bytes, StandardCharsets.UTF_8);
        try {
            if (lenient.indexOf(0xfffd) >= 0) {
                StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            }
            return lenient;
        } catch (CharacterCodingException malformed) {
            throw new Refusal();
        }
    }
}
