import { checkLocale } from "../report/locale.ts";
import { type Command, textFlag } from "./command.ts";

const command: Command = {
  summary: "Write the figures, tables and chapter.tex of a stored study, merging its shards.",
  usage: "report <DIR>… [options]",
  flags: {
    out: {
      value: "DIR",
      help: "where to write (default: the study's folder; results for several)",
    },
    locale: { value: "L", help: "language of the text, tables and charts: en (the default) or it" },
  },
  async run(folders, values): Promise<void> {
    const locale = checkLocale(textFlag(values, "locale"));
    const { reportStored } = await import("../report/write_report.ts");
    const { comparisonText } = await import("../report/comparison.ts");
    const { rows, paths } = await reportStored(folders, { out: textFlag(values, "out"), locale });
    console.log(comparisonText(rows, { locale }));
    console.error(
      `\nWrote ${paths[0]}, and ${paths.length - 1} files of figures and tables beside it`,
    );
    if (!paths.some((path) => path.endsWith("tours.svg"))) {
      console.error(
        "No tours are drawn: none of the study's runs could quickly be made again here.",
      );
    }
  },
};

export default command;
