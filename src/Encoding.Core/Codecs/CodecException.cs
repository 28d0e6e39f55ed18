namespace FieldEncoding;

/// <summary>A codec's name is unknown, or its input is malformed or past a limit. The message never quotes the input.</summary>
public sealed class CodecException : FormatException
{
    /// <summary>Creates the exception with a message that says what is wrong.</summary>
    public CodecException(string message)
        : base(message)
    {
    }

    /// <summary>Creates the exception with a message that says what is wrong, and its cause.</summary>
    public CodecException(string message, Exception? innerException)
        : base(message, innerException)
    {
    }

    /// <summary>The zero-based index of the fault in the text that the decoder read, where it has one.</summary>
    public int? Position { get; init; }

    internal static CodecException Malformed(string codec, int position, string fault) =>
        new($"Cannot decode {codec} at index {position}: {fault}.") { Position = position };
}
