using System.Buffers.Binary;
using System.IO.Compression;

namespace Shop.Demo;

/// <summary>The least of the PNG format: one unfiltered picture of 8-bit red, green and blue.</summary>
public static class Png
{
    public static byte[] Square(int size, byte[] pixels)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write([.. pixels.Chunk(size * 3).SelectMany(row => row.Prepend((byte)0))]);
        }

        return
        [
            0x89, .. "PNG\r\n\u001A\n"u8,
            .. Chunk([.. "IHDR"u8, .. Number((uint)size), .. Number((uint)size), 8, 2, 0, 0, 0]),
            .. Chunk([.. "IDAT"u8, .. packed.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] typeAndData)
    {
        var crc = uint.MaxValue;
        foreach (var value in typeAndData)
        {
            crc ^= value;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        return [.. Number((uint)typeAndData.Length - 4), .. typeAndData, .. Number(~crc)];
    }

    private static byte[] Number(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
