// Draws every page of a book on the desktop's panel, and prints how many there were.
import { withOpenBook } from "../../host/cli/book-job.js";

await withOpenBook(process.argv[2] ?? "", {}, (job) => console.log([...job.pages()].length));
