// Runs epubcheck on several books, since its start takes far longer than a book does.
import com.adobe.epubcheck.tool.EpubChecker;

public class CheckMany {
  public static void main(String[] books) {
    for (String book : books) {
      System.err.println("BOOK");
      System.err.println("STATUS " + new EpubChecker().run(new String[] {"--quiet", "--error", book}));
    }
  }
}
