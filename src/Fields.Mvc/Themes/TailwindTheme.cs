namespace Fields.Mvc;

/// <summary>The classes of Tailwind CSS 4. The package ships this very file for Tailwind to scan, so no name may be split.</summary>
internal static class TailwindTheme
{
    private const string Control = "block min-h-10 w-full min-w-0 rounded-md border border-gray-500 bg-white px-3 py-1.5 font-normal "
        + "text-gray-900 shadow-xs focus-visible:outline-2 focus-visible:outline-offset-1 "
        + "focus-visible:outline-indigo-600 disabled:bg-gray-100 aria-invalid:border-red-700 aria-invalid:ring-1 "
        + "aria-invalid:ring-red-700 dark:bg-gray-900 dark:text-gray-100 dark:scheme-dark "
        + "dark:focus-visible:outline-indigo-400 dark:disabled:bg-gray-800 dark:aria-invalid:border-red-400 "
        + "dark:aria-invalid:ring-red-400";

    public static FieldTheme Classes { get; } = new()
    {
        Name = "tailwind",
        Field = "mb-4 min-w-0 text-gray-900 dark:text-gray-100",
        Label = "mb-1.5 block text-sm font-medium",
        GroupLabel = "mb-1.5 text-sm font-medium",
        RequiredMark = "ms-0.5 text-red-700 dark:text-red-400",
        Hint = "my-1 text-sm wrap-anywhere text-gray-600 dark:text-gray-400",
        Errors = "my-1 text-sm font-medium wrap-anywhere text-red-700 empty:hidden dark:text-red-400",
        Input = Control + " placeholder:text-gray-500 file:me-3 file:cursor-pointer file:font-medium file:text-indigo-700 "
            + "dark:placeholder:text-gray-400 dark:file:text-indigo-300",
        Select = Control,
        LockedControl = "read-only:bg-gray-100 dark:read-only:bg-gray-800",
        InputGroup = "flex items-center gap-2",
        InputSuffix = "text-sm whitespace-nowrap text-gray-600 dark:text-gray-400",
        Check = "flex min-h-7 items-center gap-2",
        CheckInput = "size-4.5 shrink-0 accent-indigo-600 dark:accent-indigo-400 dark:scheme-dark",
        Choices = "flex flex-wrap gap-x-6",
        Section = "mb-4 min-w-0 rounded-lg border border-gray-300 px-3 pt-2 text-gray-900 sm:px-4 dark:border-gray-700 "
            + "dark:text-gray-100",
        SectionLabel = "px-1.5 font-semibold",
        Row = "items-start gap-3 sm:flex sm:*:[button]:mt-6.5",
        RowFields = "min-w-0 flex-1 gap-3 *:flex-1 sm:flex",
        Button = "mb-4 min-h-10 cursor-pointer rounded-md border border-gray-300 bg-gray-50 px-3 text-sm font-medium "
            + "whitespace-nowrap text-gray-900 hover:bg-gray-100 focus-visible:outline-2 focus-visible:outline-offset-1 "
            + "focus-visible:outline-indigo-600 dark:border-gray-600 dark:bg-gray-800 dark:text-gray-100 "
            + "dark:hover:bg-gray-700 dark:focus-visible:outline-indigo-400",
        Grid = "w-full [&_button]:mb-0 md:[&_[type=checkbox]]:mt-2.5",
        GridHead = "text-sm *:pb-1.5 *:text-start *:font-medium max-md:hidden",
        GridRow = "border-gray-300 max-md:mb-3 max-md:block max-md:border-b dark:border-gray-700",
        GridCell = "pb-2 align-top max-md:block md:pe-2 md:last:w-px md:last:pe-0",
        GridLabel = "mb-1.5 block text-sm font-medium md:sr-only",
        Summary = "mb-6 rounded-lg border border-red-700 bg-red-50 p-4 wrap-anywhere text-red-900 focus:outline-2 "
            + "focus:outline-red-700 dark:border-red-400 dark:bg-red-950 dark:text-red-100 dark:focus:outline-red-400",
        SummaryTitle = "mb-1 font-semibold",
        SummaryList = "list-disc space-y-1 ps-5",
        SummaryLink = "underline underline-offset-2",
        TableFrame = "overflow-x-auto rounded-lg border border-gray-300 text-gray-900 dark:border-gray-700 dark:text-gray-100",
        Table = "w-full text-sm **:[caption,th,td]:px-3 **:[caption,th,td]:py-2 **:[caption,th]:font-semibold "
            + "**:[caption,th:not([class])]:text-start **:[th]:bg-gray-50 **:[th]:whitespace-nowrap **:[td]:border-t "
            + "**:[td]:border-gray-200 max-sm:**:[td]:whitespace-nowrap [&_td_a]:text-indigo-700 [&_td_a]:underline "
            + "dark:**:[th]:bg-gray-800 dark:**:[td]:border-gray-700 dark:[&_td_a]:text-indigo-300",
        NumberCell = "text-end tabular-nums",
        LongText = "block max-w-md min-w-40 wrap-anywhere whitespace-normal",
        SortArrow = "font-normal",
        List = "divide-y divide-gray-200 text-gray-900 dark:divide-gray-700 dark:text-gray-100 [&_a]:text-indigo-700 "
            + "[&_a]:underline dark:[&_a]:text-indigo-300 [&_dl>div]:py-1",
        ListItem = "flex flex-wrap gap-x-4 py-2.5",
        ListLabel = "w-40 text-gray-600 dark:text-gray-400",
        ListValue = "min-w-0 grow basis-52 wrap-anywhere",
        Values = "space-y-1 has-[dl]:space-y-4",
    };
}
