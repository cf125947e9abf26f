using Parquet;
using Parquet.Schema;
using SdofSuite.Studies;

namespace SdofSuite.IO.Results;

/// <summary>The table of analyses as Parquet, written a row group at a time.</summary>
internal static class AnalysisParquet
{
    private const int RowsPerGroup = 50_000;

    public static async Task WriteAsync(Stream destination, StudyPlan study, AnalysisStore store)
    {
        AnalysisColumn[] columns = AnalysisTable.Columns(study);
        DataField[] fields = [.. columns.Select(column => new DataField(column.Name, column.Type, isNullable: true))];
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), destination);
        foreach (AnalysisRow[] rows in AnalysisTable.Rows(study, store).Chunk(RowsPerGroup))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            foreach ((AnalysisColumn column, DataField field) in columns.Zip(fields))
            {
                Task Write<T>() where T : struct => group.WriteAsync<T>(field, new ReadOnlyMemory<T?>(Array.ConvertAll(rows, row => (T?)column.Cell(row))));
                await (column.Type == typeof(double) ? Write<double>()
                    : column.Type == typeof(int) ? Write<int>()
                    : column.Type == typeof(bool) ? Write<bool>()
                    : group.WriteAsync(field, Array.ConvertAll(rows, row => (string?)column.Cell(row))));
            }
        }
    }
}
