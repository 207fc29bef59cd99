using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.Client;
using Assortment.Files.Writing;
using Assortment.V1;

namespace Assortment.Cli.Commands;

internal sealed class EstimateCommand : Command
{
    private static readonly Share[] Shares =
    [
        new("--buys-other-brand", "The share who buy another brand.", (survey, share) => survey.BuysOtherBrand = share),
        new("--buys-same-brand", "Who buy another SKU of the brand.", (survey, share) => survey.BuysSameBrand = share),
        new("--delays", "Who put the purchase off.", (survey, share) => survey.Delays = share),
        new("--buys-nothing", "Who leave without buying.", (survey, share) => survey.BuysNothing = share),
        new("--buys-elsewhere", "Who buy the SKU in another store.", (survey, share) => survey.BuysElsewhere = share),
        new(
            "--return-probability",
            "Of those who leave without buying, the share who come back. Default: 0.5.",
            (survey, share) => survey.ReturnProbability = share),
    ];

    private readonly Terminal terminal;
    private readonly Option<string>[] shares;
    private readonly FormatOption format;
    private readonly ConnectionOptions connection;

    public EstimateCommand(Terminal terminal)
        : base(
            "estimate-substitution-ratio",
            "Estimate s and the loyalty to the brand from a survey of shoppers whose SKU is missing. Give five "
            + "shares, as 0.16 or 16%, that add up to 1.")
    {
        this.terminal = terminal;
        shares = Array.ConvertAll(Shares, share => this.AddText(share.Flag, "SHARE", share.Description));
        format = new(this);
        connection = new(this);
        SetAction(async (parsed, token) => (int)await RunAsync(parsed, token));
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken token)
    {
        var survey = new EstimateSubstitutionRatioRequest();
        foreach (var (share, option) in Shares.Zip(shares))
        {
            if (parsed.GetShare(option) is { } value)
            {
                share.Set(survey, value);
            }
        }

        await using var connection = await this.connection.OpenAsync(parsed, token);
        try
        {
            Print(await connection.Client.EstimateFromSurveyAsync(survey, token), format.Read(parsed));
            return ExitCode.Success;
        }
        catch (AssortmentException e)
        {
            return new FailureReader(connection.ServerName, rules: [], varied: []).Read(e, store: null).Tell(terminal);
        }
    }

    private void Print(EstimateSubstitutionRatioResponse estimate, OutputFormat format)
    {
        switch (format)
        {
            case OutputFormat.Json:
                terminal.Output.Write($"{Json.Of(estimate)}\n");
                break;
            case OutputFormat.Csv:
                CsvTable.Write(
                    terminal.Output,
                    ["substitution_ratio", "brand_loyalty"],
                    [[estimate.SubstitutionRatio, estimate.BrandLoyalty]]);
                break;
            default:
                var page = new Page(terminal);
                page.Line($"Substitution ratio s = {Figure.Setting(estimate.SubstitutionRatio)}");
                page.Line($"Loyalty to the brand = {Figure.Setting(estimate.BrandLoyalty)}");
                break;
        }
    }

    private sealed record Share(string Flag, string Description, Action<EstimateSubstitutionRatioRequest, double> Set);
}
