package org.kernfill.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a checkout whose java prints its arguments, and whose mvn only counts its runs. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;
    private Path source;
    private int runs;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("a checkout");
        for (String module : List.of("core", "simd", "io", "sweep", "cli")) {
            write(checkout.resolve(module + "/pom.xml"), "");
            source = write(checkout.resolve(module + "/src/main/java/A.java"), "");
        }
        write(checkout.resolve("pom.xml"), "");
        write(checkout.resolve(".mvn/jvm.config"), "");
        Files.copy(Run.ROOT.resolve("kernfill"), checkout.resolve("kernfill"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/kernfill"));
        tool("java", "printf '%s\\n' \"$@\" \"locale $LC_ALL\"");
        tool(
                "mvn",
                "echo noise; echo run >>\"$JAVA_HOME/builds\"; grep -rq broken cli/src && exit 1;"
                        + " mkdir -p cli/target/lib; : >cli/target/kernfill-cli.jar");
    }

    @Test
    void passesArgumentsAndOptionsThroughALink() throws Exception {
        Run run = finish(start("regress 'a b.csv' 'y ~ *' \"$(printf 'Z\\303\\274rich')\""));
        assertTrue(run.succeeded().out().startsWith("--add-modules\njdk.incubator.vector\n"), run.out());
        assertTrue(run.out().contains("-Xmx64m\n-Dany=*\n"), run.out());
        assertTrue(run.out().matches("(?si).*Main\nregress\na b.csv\ny ~ \\*\nZürich\nlocale .*utf-?8\n"), run.out());
        assertTrue(run.err().contains("building"), run.err());
    }

    @Test
    void windowsGetsTheSameFlags() throws Exception {
        assertEquals(
                launch().out()
                        .lines()
                        .takeWhile(flag -> !flag.equals("-Xmx64m"))
                        .filter(flag -> !flag.equals("-XX:+UseSerialGC"))
                        .toList(),
                Files.readAllLines(Run.ROOT.resolve("kernfill.flags")).stream()
                        .filter(line -> !line.startsWith("#"))
                        .toList(),
                "kernfill.flags must repeat the flags in kernfill");
    }

    @Test
    void buildsOnlyWhenASourceHasChanged() throws Exception {
        launch();
        assertEquals("", launch().err());
        assertEquals(1, builds());
        backdateTheBuild();
        Files.delete(source);
        launch();
        assertEquals(2, builds());
    }

    @Test
    void aSourceDatedInTheFutureIsBuiltOnce() throws Exception {
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plus(Duration.ofDays(1))));
        launch();
        launch();
        assertEquals(1, builds());
    }

    @Test
    void aFailedBuildRunsNothing() throws Exception {
        launch();
        backdateTheBuild();
        Files.writeString(source, "broken");
        Run run = finish(start("info"));
        assertEquals(1, run.exit());
        assertEquals("", run.out());
        assertTrue(run.err().contains("build.log"), run.err());
    }

    @Test
    void firstRunsSideBySideShareOneBuild() throws Exception {
        Files.createDirectories(checkout.resolve("target/launcher"));
        Files.createSymbolicLink(checkout.resolve("target/launcher/.lock"), Path.of("999999999"));
        launch();
        backdateTheBuild();
        Files.writeString(source, "changed");
        List<Started> started = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            started.add(start("info"));
        }
        for (Started one : started) {
            assertFalse(finish(one).succeeded().out().contains("noise"));
        }
        assertEquals(2, builds());
    }

    private record Started(Process process, Path out, Path err) {}

    private Started start(String arguments) throws IOException {
        Path out = folder.resolve("out" + runs);
        Path err = folder.resolve("err" + runs++);
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", "./link " + arguments)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        shell.environment().put("JAVA_HOME", folder.toString());
        shell.environment().put("JAVA_OPTS", "-Xmx64m -Dany=*");
        shell.environment().put("LC_ALL", "C");
        shell.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        return new Started(shell.start(), out, err);
    }

    private static Run finish(Started started) throws IOException, InterruptedException {
        return new Run(started.process().waitFor(), Files.readString(started.out()), Files.readString(started.err()));
    }

    private Run launch() throws IOException, InterruptedException {
        return finish(start("info")).succeeded();
    }

    /** Keeps the tests apart from how finely the file system tells times. */
    private void backdateTheBuild() throws IOException {
        Path stamp = checkout.resolve("target/launcher/lib/stamp");
        Files.setLastModifiedTime(stamp, FileTime.from(Instant.now().minusSeconds(2)));
    }

    private int builds() throws IOException {
        return Files.readAllLines(folder.resolve("builds")).size();
    }

    private void tool(String name, String script) throws IOException {
        assertTrue(write(folder.resolve("bin/" + name), "#!/bin/sh\n" + script + "\n")
                .toFile()
                .setExecutable(true));
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
