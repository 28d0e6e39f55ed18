namespace FieldEncoding.AspNetCore;

/// <summary>How large a view's output was lately, so that its next buffers need not grow. Requests race to set it, which does no harm.</summary>
internal sealed class SizeHint
{
    // One huge page must not make those after it rent as much.
    private const int MostCharacters = 512 * 1024;
    private const int MostSteps = 16 * 1024;

    public int Characters { get; private set; }

    public int Steps { get; private set; }

    public void Note(int characters, int steps)
    {
        (characters, steps) = (Math.Min(characters, MostCharacters), Math.Min(steps, MostSteps));

        // Mostly this only reads, so the cores do not fight over it.
        if (characters > Characters || characters < Characters / 4 || steps > Steps)
        {
            (Characters, Steps) = (characters, steps);
        }
    }
}
