using System.Text;

namespace LocoCtrl.Sim.Input;

/// <summary>The one place where the bytes of a user's file become text.</summary>
internal static class TextFile
{
    private const int CyrillicCodePage = 1251;
    private const int WesternCodePage = 1252;
    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';
    private const int StartBytes = 256 * 1024;

    /// <summary>The file's text, with no byte-order mark and with LF for every line end.</summary>
    public static string Read(string path) => Decode(ReadBytes(path), path);

    public static byte[] ReadBytes(string path)
    {
        try
        {
            // Pipes and devices have no length to check beforehand.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            InputFiles.Note(path);
            using var bytes = new MemoryStream();
            Span<byte> block = stackalloc byte[16 * 1024];
            for (int count; (count = file.Read(block)) > 0;)
            {
                bytes.Write(block[..count]);
                if (bytes.Length > InputLimits.FileBytes)
                {
                    throw new Origin(path).Error($"the file is larger than the limit of {InputLimits.FileMegabytes} MB.");
                }
            }

            return bytes.ToArray();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unreadable(path, cause);
        }
    }

    /// <summary>For a file of any length: all of it as a stream of UTF-8, and the text of its first lines, from which its encoding is found.</summary>
    public static (Stream Utf8, string Start) Open(string path)
    {
        FileStream? file = null;
        try
        {
            file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            InputFiles.Note(path);
            byte[] start = file.CanSeek ? WholeLines(file) : throw new IOException("It is a pipe, and its start has to be read twice. Save it as a file.");
            string text = Decode(start, path);
            Encoding encoding = EncodingOf(start, new Origin(path));
            file.Position = 0;
            (Stream opened, file) = (encoding is UTF8Encoding ? file : Encoding.CreateTranscodingStream(file, encoding, Encoding.UTF8), null);
            return (opened, text);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unreadable(path, cause);
        }
        finally
        {
            file?.Dispose();
        }
    }

    public static InputException Unreadable(string path, Exception cause) => new Origin(path).Error(
        cause is FileNotFoundException or DirectoryNotFoundException ? "there is no such file."
        : cause is DecoderFallbackException ? "the file is cut short or mixes encodings. Save it as UTF-8."
        : Directory.Exists(path) ? "this is a folder, not a file."
        : $"the file cannot be read. {cause.Message}",
        cause);

    public static string Decode(byte[] bytes, string path)
    {
        var origin = new Origin(path);
        if (bytes is [0x50, 0x4B, 0x03, 0x04, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw origin.Error("this is a workbook or an archive, not text. Save it as CSV, YAML or JSON.");
        }

        string text;
        try
        {
            text = EncodingOf(bytes, origin).GetString(bytes);
        }
        catch (DecoderFallbackException cause)
        {
            throw Unreadable(path, cause);
        }

        if (text.Contains('\0'))
        {
            throw origin.Error("this is not a text file: it holds zero bytes.");
        }

        return text.TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile).Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>The file's start, cut at a line end so that no character is split.</summary>
    private static byte[] WholeLines(FileStream file)
    {
        byte[] start = new byte[StartBytes];
        int count = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        int end = start.AsSpan().LastIndexOfAny((byte)'\n', (byte)'\r');
        bool isWide = start.AsSpan(0, sizeof(int)).IndexOfAny<byte>(0, 0xFF) >= 0;
        return start[..(count < StartBytes || end < 0 ? count : isWide ? end - (end % sizeof(int)) : end)];
    }

    // Without a mark, UTF-16 shows by the zero half of its first character, which in these formats is ASCII.
    private static Encoding EncodingOf(byte[] bytes, Origin origin) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: false, throwOnInvalidCharacters: true),
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false, throwOnInvalidCharacters: true),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false, throwOnInvalidBytes: true),
        [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true),
        [0xEF, 0xBB, 0xBF, ..] => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true),
        _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => CodePageOf(bytes, origin),
    };

    // Keys and numbers are ASCII, so the choice bears on free text and file names alone.
    private static Encoding CodePageOf(byte[] bytes, Origin origin)
    {
        const char Garbled = '\uFFFD';
        string asUtf8 = Encoding.UTF8.GetString(bytes);
        if (asUtf8.Count(letter => letter > sbyte.MaxValue && letter != Garbled) > asUtf8.AsSpan().Count(Garbled))
        {
            int line = asUtf8.AsSpan(0, asUtf8.IndexOf(Garbled)).Count('\n') + 1;
            throw origin.AtLine(line).Error("the file is UTF-8, but this line has a character in another encoding. Type it again.");
        }

        // Cyrillic letters stand beside each other, and accented Latin ones beside plain letters.
        const byte FirstLetter = 0xC0;
        var pairs = bytes.Zip(bytes.Skip(1)).Where(pair => Math.Max(pair.First, pair.Second) >= FirstLetter).Select(pair => Math.Min(pair.First, pair.Second));
        bool isWestern = pairs.Count(other => char.IsAsciiLetter((char)other)) > pairs.Count(other => other >= FirstLetter);
        return CodePagesEncodingProvider.Instance.GetEncoding(isWestern ? WesternCodePage : CyrillicCodePage)!;
    }
}
