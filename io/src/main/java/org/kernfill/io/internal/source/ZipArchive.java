package org.kernfill.io.internal.source;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.kernfill.internal.origin.Quoted;

/** The files in a zip archive. Their names have forward slashes, and are found in any letter case. */
public final class ZipArchive implements Closeable {
    private final ZipFile zip;
    private final long size;
    private final List<String> names = new ArrayList<>();
    private final Map<String, ZipArchiveEntry> entries = new HashMap<>();

    public ZipArchive(StoredBytes stored) throws IOException {
        SeekableByteChannel channel = stored.channel();
        try {
            zip = ZipFile.builder().setSeekableByteChannel(channel).get();
        } catch (IOException failure) {
            channel.close();
            throw UnpackedInput.damaged("zip");
        }
        size = stored.size();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (!entry.isDirectory()) {
                String name = entry.getName().replace('\\', '/').replaceFirst("^/", "");
                names.add(name);
                entries.put(name.toLowerCase(Locale.ROOT), entry);
            }
        }
    }

    /** One file of an archive, which is opened anew for each reading. */
    public static Source member(StoredBytes stored, String name) {
        return () -> {
            ZipArchive archive = new ZipArchive(stored);
            try {
                return new FilterInputStream(archive.open(name)) {
                    @Override
                    public void close() throws IOException {
                        try (archive) {
                            super.close();
                        }
                    }
                };
            } catch (IOException | BadFile failure) {
                archive.close();
                throw failure;
            }
        };
    }

    public List<String> names() {
        return names;
    }

    public boolean has(String name) {
        return entries.containsKey(name.toLowerCase(Locale.ROOT));
    }

    public InputStream open(String name) throws IOException {
        ZipArchiveEntry entry = entries.get(name.toLowerCase(Locale.ROOT));
        if (entry == null) {
            throw new BadFile("it is damaged, since its part " + Quoted.text(name) + " is missing; save it again");
        }
        if (!zip.canReadEntryData(entry)) {
            throw new BadFile("the zip archive has a password or an unusual compression; unpack it first");
        }
        return new UnpackedInput(zip.getInputStream(entry), "zip", size, entry.getCrc());
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
