using System.Diagnostics;

namespace Assortment.Service.Tests.Replicas;

/// <summary>A private nginx on loopback, configured as the manual says.</summary>
internal sealed class Nginx : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("assortment-nginx-");
    private readonly Process process;

    private Nginx(string program, string address, string first, string second)
    {
        Address = address;
        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "deployment.md"));
        var site = page.Split("```nginx\n")[1].Split("```")[0];
        site = Replace(site, "listen 50051", $"listen {new Uri(address).Authority}");
        site = Replace(site, "10.0.0.11:50051", new Uri(first).Authority);
        site = Replace(site, "10.0.0.12:50051", new Uri(second).Authority);
        string[] temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        File.WriteAllText(PathOf("nginx.conf"), $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
                access_log off;
                {{string.Concat(temporary.Select(kind => $"{kind}_temp_path {kind}; "))}}
                {{site}}
            }
            """);
        process = Process.Start(program, ["-p", folder.FullName, "-c", "nginx.conf", "-e", "error.log"]);
    }

    public string Address { get; }

    /// <summary>Skips the test without nginx.</summary>
    public static async Task<Nginx> StartAsync(string first, string second)
    {
        var program = $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin"
            .Split(Path.PathSeparator)
            .Select(directory => Path.Combine(directory, "nginx"))
            .FirstOrDefault(File.Exists);
        Repository.Require(program is not null, "nginx is not installed.");

        using var port = new ClosedPort();
        port.Dispose();
        var nginx = new Nginx(program!, port.Address, first, second);

        // It writes its id once it listens.
        await Wait.UntilAsync(() => File.Exists(nginx.PathOf("nginx.pid")) || nginx.process.HasExited);
        Assert.False(nginx.process.HasExited, File.ReadAllText(nginx.PathOf("error.log")));
        return nginx;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        folder.Delete(recursive: true);
    }

    private static string Replace(string site, string example, string loopback)
    {
        Assert.Contains(example, site);
        return site.Replace(example, loopback);
    }

    private string PathOf(string name) => Path.Combine(folder.FullName, name);
}
