Kernfill is under the Apache License 2.0; see LICENSE.

The folder lib also holds the libraries below, each as its own unchanged jar and under its own licence. Many of the
jars carry their licence text and notices in META-INF. The sources of each are published under the same Maven
coordinates.

The jar of kernfill-parquet holds the classes of Apache Parquet (https://parquet.apache.org), which is under the
Apache License 2.0. Parquet's licences and notices, with those of the code that it includes, are in that jar's META-INF.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.groupId}:${library.artifactId}:${library.version}
<#list library.licenses as licence>
    ${licence.name!}<#if licence.url??>, ${licence.url}</#if>
<#else>
    ${entry.getValue()?join(", ")}
</#list>
</#list>
