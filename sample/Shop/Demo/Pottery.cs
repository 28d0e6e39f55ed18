namespace Shop.Demo;

/// <summary>Draws a glazed pot from its outline, so that the sample needs no picture files.</summary>
public static class Pottery
{
    private const int Size = 200;
    private const int Backdrop = 0xF1ECE4;
    private const int Clay = 0xCDB292;

    /// <param name="height">As a part of the picture's side.</param>
    /// <param name="radii">In the same unit, at even steps from the rim to the foot.</param>
    /// <param name="glaze">A colour, as 0xRRGGBB.</param>
    public static byte[] Draw(double height, double[] radii, int glaze)
    {
        var (pixels, foot) = (new byte[Size * Size * 3], .52 + (height / 2));
        for (var row = 0; row < Size; row++)
        {
            var y = (row + .5) / Size;
            var down = 1 - ((foot - y) / height);
            var radius = down is < 0 or > 1 ? 0 : RadiusAt(radii, down);
            for (var column = 0; column < Size; column++)
            {
                var x = ((column + .5) / Size) - .5;
                var cover = Math.Clamp((radius - Math.Abs(x)) * Size, 0, 1);
                var across = cover > 0 ? x / radius : 0;
                var (light, gleam) = (.62 + (.42 * Bell(across + .3, .85)), 46 * Bell(across + .45, .14));
                var shadow = 1 - (.24 * Bell(x - .04, radii[^1] * 1.4) * Bell(y - foot, .018));
                var colour = down > .88 + (.012 * Math.Sin(across * 5)) ? Clay : glaze;
                for (var channel = 0; channel < 3; channel++)
                {
                    var (back, front) = (Channel(Backdrop, channel) * shadow, (Channel(colour, channel) * light) + gleam);
                    pixels[(((row * Size) + column) * 3) + channel] = (byte)Math.Min(255, double.Lerp(back, front, cover));
                }
            }
        }

        return Png.Square(Size, pixels);
    }

    private static int Channel(int colour, int channel) => (colour >> (16 - (8 * channel))) & 0xFF;

    private static double Bell(double distance, double width) => Math.Exp(-distance * distance / (width * width));

    // A Catmull-Rom spline through the radii.
    private static double RadiusAt(double[] radii, double down)
    {
        var position = down * (radii.Length - 1);
        double At(int offset) => radii[Math.Clamp((int)position + offset, 0, radii.Length - 1)];
        var (t, a, b, c, d) = (position % 1, At(-1), At(0), At(1), At(2));
        return b + (t / 2 * (c - a + (t * ((2 * a) - (5 * b) + (4 * c) - d + (t * ((3 * (b - c)) + d - a))))));
    }
}
